# Two replicas of `motdkit api`, and the Redis that they share. It needs Kubernetes 1.30 or later.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: motdkit-api
spec:
  replicas: 2
  selector:
    matchLabels: { app: motdkit-api }
  template:
    metadata:
      labels: { app: motdkit-api }
    spec:
      automountServiceAccountToken: false
      # Their variables would start with MOTDKIT_, as the settings do.
      enableServiceLinks: false
      # The pause before the stop, the drain of 30 seconds, and some to spare.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      # With the default, each name is first tried under the cluster's own domains.
      dnsConfig:
        options: [{ name: ndots, value: "1" }]
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: motdkit-api }
      containers:
        - name: api
          # Build it from deploy/Dockerfile, and put your registry before the name.
          image: motdkit:0.1.0
          args: [api]
          env:
            - { name: MOTDKIT_ADMIN, value: "0.0.0.0:8081" }
            - { name: MOTDKIT_REDIS, value: "redis://motdkit-redis:6379" }
          ports:
            - { name: http, containerPort: 8080 }
            - { name: admin, containerPort: 8081 }
          livenessProbe:
            httpGet: { path: /health, port: admin }
          readinessProbe:
            httpGet: { path: /bound, port: admin }
            periodSeconds: 2
          lifecycle:
            # Requests still arrive while the cluster takes the pod out of the service.
            preStop:
              sleep: { seconds: 5 }
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
---
apiVersion: v1
kind: Service
metadata:
  name: motdkit-api
spec:
  type: LoadBalancer
  # Keeps each visitor's address, by which the service shares itself out. Behind an ingress, set
  # MOTDKIT_TRUSTED_PROXY instead.
  externalTrafficPolicy: Local
  selector: { app: motdkit-api }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: motdkit-api
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: motdkit-api }
---
# Only a cache: the replicas go on without it, so it needs no disk and no second copy.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: motdkit-redis
spec:
  replicas: 1
  selector:
    matchLabels: { app: motdkit-redis }
  template:
    metadata:
      labels: { app: motdkit-redis }
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: redis
          image: redis:7-alpine
          args: [redis-server, --port, "6379", --save, "", --maxmemory, 192mb, --maxmemory-policy, volatile-ttl]
          ports:
            - { name: redis, containerPort: 6379 }
          readinessProbe:
            tcpSocket: { port: redis }
          resources:
            requests: { cpu: 50m, memory: 192Mi }
            limits: { memory: 320Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
---
apiVersion: v1
kind: Service
metadata:
  name: motdkit-redis
spec:
  selector: { app: motdkit-redis }
  ports:
    - { name: redis, port: 6379, targetPort: redis }
---
# Redis has no password here, and whoever can write to it chooses what visitors see.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: motdkit-redis
spec:
  podSelector:
    matchLabels: { app: motdkit-redis }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app: motdkit-api }
      ports:
        - { port: redis }
