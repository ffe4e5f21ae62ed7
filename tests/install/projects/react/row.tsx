import type { Status } from "motdkit";
import "motdkit/react";
import "motdkit/style.css";

export const Row = ({ status }: { status: Status }) => (
  <>
    <minecraft-server key="one" className="row" status={status} name="Mine" ref={(row) => void row?.status?.online} />
    <minecraft-server status={JSON.stringify(status)} src="/status" refresh="60" />
    <minecraft-motd text="§6Hi" edition="bedrock" />
    <minecraft-motd text="§6Hi" edition="pocket" />
  </>
);
