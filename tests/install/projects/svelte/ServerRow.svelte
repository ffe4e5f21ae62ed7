<script lang="ts">
import type { Status } from "motdkit";
import "motdkit/svelte";
import "motdkit/style.css";

// biome-ignore lint/correctness/noUnusedVariables: the markup uses it
const { status }: { status: Status } = $props();
</script>

<minecraft-server class="row" {status} name="Mine"></minecraft-server>
<minecraft-server status={JSON.stringify(status)} src="/status" refresh="60"></minecraft-server>
<minecraft-motd text="§6Hi" edition="bedrock"></minecraft-motd>
<minecraft-motd text="§6Hi" edition="pocket"></minecraft-motd>
