import Link from "next/link";
import { notFound } from "next/navigation";
import { listedAddresses, recentStatus } from "../../servers";

export default async function Details({ params }: { params: Promise<{ address: string }> }) {
  const wanted = (await params).address;
  const address = listedAddresses().find((listed) => encodeURIComponent(listed) === wanted) ?? notFound();
  const status = await recentStatus(address);
  return (
    <>
      <h1>{address}</h1>
      {/* The plain tag, which the browser draws. */}
      <minecraft-server status={status} />
      {status.online && (
        <p>
          Version: <minecraft-motd text={status.version?.name} />
        </p>
      )}
      <Link href="/">All servers</Link>
    </>
  );
}
