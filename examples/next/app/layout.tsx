import "motdkit/style.css";
import "./page.css";
import type { ReactNode } from "react";
import { Elements } from "./elements";

export const metadata = { title: "Server list", icons: "data:," };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <main>{children}</main>
        <Elements />
      </body>
    </html>
  );
}
