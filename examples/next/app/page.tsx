import Link from "next/link";
import { Row } from "./row";
import { listedAddresses, recentStatus } from "./servers";

export default async function List() {
  const addresses = listedAddresses();
  const statuses = await Promise.all(addresses.map(recentStatus));
  return (
    <>
      <h1>Servers</h1>
      <ul>
        {statuses.map((status, index) => (
          <li key={addresses[index]}>
            <Row status={status} />
            <Link href={`/server/${encodeURIComponent(addresses[index])}`}>Details</Link>
          </li>
        ))}
      </ul>
    </>
  );
}
