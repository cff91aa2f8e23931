import { expect, it } from "vitest";
import { isValidEndpointUrl } from "./endpoint-url.js";

it.each([
  "http://relay.example",
  "HTTPS://relay.example:443/v1?key=%zz#top",
  "wss://user:p%40ss@relay_1.example/a b",
  "http://:8545",
  "http://relay.example:99999",
  "http://é.example",
  "ws://a:b:80",
  "http://[::1]:8545",
  "http://[::ffff:1.2.3.4]",
  "http://[fe80::1%25eth0]",
])("takes %j", (url) => {
  expect(isValidEndpointUrl(url)).toBe(true);
});

it.each([
  "",
  "relay.example",
  "grpc://relay.example",
  "http:/relay.example",
  "http:///path",
  " http://relay.example",
  "http://relay .example",
  "http://relay.example:port",
  "http://a:b:80",
  "http://relay.example/\n",
  "http://relay.example/%zz",
  "http://relay.example#%",
  "http://%41.example",
  "http://us^er@relay.example",
  "http://[1.2.3.4]",
  "http://[1::2::3]",
  "http://[::1",
  "http://a[::1]",
  "http://[fe80::1%25%2f]",
])("refuses %j", (url) => {
  expect(isValidEndpointUrl(url)).toBe(false);
});
