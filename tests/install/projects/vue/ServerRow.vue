<script setup lang="ts">
import type { Status } from "motdkit";
import "motdkit/vue";
import "motdkit/style.css";

defineProps<{ status: Status }>();
</script>

<template>
  <minecraft-server key="one" class="row" :status="status" name="Mine" />
  <minecraft-server :status="JSON.stringify(status)" src="/status" refresh="60" />
  <minecraft-motd text="§6Hi" edition="bedrock" />
  <minecraft-motd text="§6Hi" edition="pocket" />
</template>
