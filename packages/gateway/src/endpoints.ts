import { BlockList, isIP } from "node:net";

const PRIVATE_RANGES = [
  ["0.0.0.0", 8],
  ["10.0.0.0", 8],
  ["100.64.0.0", 10],
  ["127.0.0.0", 8],
  ["169.254.0.0", 16],
  ["172.16.0.0", 12],
  ["192.168.0.0", 16],
  ["::", 127],
  ["fc00::", 7],
  ["fe80::", 10],
] as const;

const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 4 ? "ipv4" : "ipv6");

const privateAddresses = new BlockList();
for (const [address, bits] of PRIVATE_RANGES) privateAddresses.addSubnet(address, bits, familyOf(address));

/** Whether a URL names this machine or a private network, or is no URL. It judges the text, and resolves no name. */
export function isPrivateHost(url: string): boolean {
  const spelled = `http://${url.replace(/^[a-z]+:\/\//i, "")}`;
  if (!URL.canParse(spelled)) return true;
  const host = new URL(spelled).hostname.replace(/^\[|\]$|\.$/g, "");
  if (isIP(host)) return privateAddresses.check(host, familyOf(host));
  return !host.includes(".") || /\.(?:localhost|local|internal)$/.test(host);
}
