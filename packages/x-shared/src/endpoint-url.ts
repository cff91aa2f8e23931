// Which URLs a supplier may stake is part of consensus, so this follows Go's net/url. The platform's
// URL class would not do: it repairs some of what Go refuses, and refuses some of what Go takes.

const PARTS = /^(https?|wss?):\/\/([^/?#]*)([^?#]*)([^#]*)(.*)$/is;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const CONTROL = /[\x00-\x1f\x7f]/;
const BROKEN_ESCAPE = /%(?![0-9a-f]{2})/i;
const USER_INFO = /^[\w.:~!$&'()*+,;=%@-]*$/;
const HOST_CHARACTERS = /^[\w.~!$&'()*+,;=:[\]<>"%\u0080-\uffff-]+$/;
/** A host may escape only the percent sign and bytes outside ASCII. */
const ESCAPED_ASCII = /%(?!25|[89a-f][0-9a-f])/i;
const OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
const IPV4_TAIL = new RegExp(`:${OCTET}(?:\\.${OCTET}){3}$`);

function isIpv6(text: string): boolean {
  const halves = text.replace(IPV4_TAIL, ":0:0").split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  if (halves.length > 2 || !groups.every((group) => /^[0-9a-f]{1,4}$/i.test(group))) return false;
  return halves.length === 2 ? groups.length < 8 : groups.length === 8;
}

/** The part after `%25` in an IPv6 address. It may escape only a space, and what it could hold unescaped in ASCII. */
function isZone(zone: string): boolean {
  if (BROKEN_ESCAPE.test(zone) || !HOST_CHARACTERS.test(zone)) return false;
  return [...zone.matchAll(/%(..)/g)].every(([, hex = ""]) => {
    const code = Number.parseInt(hex, 16);
    return code === 0x20 || (code < 0x80 && HOST_CHARACTERS.test(String.fromCharCode(code)));
  });
}

function isHost(host: string, isHttp: boolean): boolean {
  if (host.includes("[")) {
    const [, address, zone] = /^\[([^[%]*)(?:%25([^[]*))?\](?::\d*)?$/.exec(host) ?? [];
    return address !== undefined && isIpv6(address) && (zone === undefined || isZone(zone));
  }
  // Only a WebSocket URL may have a colon before that of its port.
  const colon = isHttp ? host.indexOf(":") : host.lastIndexOf(":");
  if (colon >= 0 && /\D/.test(host.slice(colon + 1))) return false;
  return HOST_CHARACTERS.test(host) && !ESCAPED_ASCII.test(host);
}

/** Whether it is an http, https, ws or wss URL with a host. */
export function isValidEndpointUrl(url: string): boolean {
  const [, scheme = "", authority, path = "", query = "", fragment = ""] = PARTS.exec(url) ?? [];
  if (authority === undefined || CONTROL.test(authority + path + query)) return false;
  const at = authority.lastIndexOf("@");
  const userInfo = authority.slice(0, Math.max(at, 0));
  if ([userInfo, path, fragment].some((part) => BROKEN_ESCAPE.test(part))) return false;
  return USER_INFO.test(userInfo) && isHost(authority.slice(at + 1), /^h/i.test(scheme));
}
