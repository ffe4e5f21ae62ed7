import Link from "next/link";

const status = (raw: string) => ({ online: true, motd: { raw } });

export default function Forms() {
  return (
    <>
      <minecraft-server status={status("a status object")} />
      <minecraft-server status={JSON.stringify(status("a status string"))} />
      <minecraft-motd text={{ text: "a text object" }} />
      <minecraft-motd text="a text string" />
      <Link href="/">All servers</Link>
    </>
  );
}
