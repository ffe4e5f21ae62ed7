# Two replicas of `motdkit serve` in front of a server. It needs Kubernetes 1.30 or later.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: motdkit-serve
spec:
  replicas: 2
  selector:
    matchLabels: { app: motdkit-serve }
  template:
    metadata:
      labels: { app: motdkit-serve }
    spec:
      automountServiceAccountToken: false
      # Their variables would start with MOTDKIT_SERVE_, as the settings do.
      enableServiceLinks: false
      # The pause before the stop, the drain of 30 seconds, and some to spare.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: serve
          # Build it from deploy/Dockerfile, and put your registry before the name.
          image: motdkit:0.1.0
          args: [serve]
          env:
            - { name: MOTDKIT_SERVE_HEALTH, value: "0.0.0.0:8082" }
            # Your server's service. While it is down, the replicas answer for it.
            - { name: MOTDKIT_SERVE_UPSTREAM, value: "minecraft:25565" }
          ports:
            - { name: minecraft, containerPort: 25565 }
            - { name: health, containerPort: 8082 }
          livenessProbe:
            httpGet: { path: /health, port: health }
          readinessProbe:
            httpGet: { path: /bound, port: health }
            periodSeconds: 2
          lifecycle:
            # Players still arrive while the cluster takes the pod out of the service.
            preStop:
              sleep: { seconds: 5 }
          resources:
            requests: { cpu: 100m, memory: 64Mi }
            limits: { memory: 256Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
---
apiVersion: v1
kind: Service
metadata:
  name: motdkit-serve
spec:
  type: LoadBalancer
  # Keeps each player's address, by which connections are counted.
  externalTrafficPolicy: Local
  selector: { app: motdkit-serve }
  ports:
    - { name: minecraft, port: 25565, targetPort: minecraft }
