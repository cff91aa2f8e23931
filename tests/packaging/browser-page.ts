// What browser.test.ts runs in Chromium.
import { createClient, message, privateKeySigner } from "@satchel-chain/client";
import { createRelayClient } from "@satchel-chain/client/relay";
import { coin } from "@satchel-chain/core";
import { privateKeyFromSecret, toHex, utf8ToBytes } from "@satchel-chain/crypto";
import { encodeClosestProof, SumTrie } from "@satchel-chain/smt";
import { Query as Bank, MsgSendSchema } from "@satchel-chain/x-bank/types";

const keyOf = (name: string) => privateKeyFromSecret(`satchel devnet account ${name}`);

export async function pay(rpc: string) {
  const client = createClient({ transport: rpc, gasPrices: "0upokt" });
  const signer = privateKeySigner(keyOf("alice"));
  const { address } = privateKeySigner(keyOf("a visitor"));
  const payment = { fromAddress: signer.address, toAddress: address, amount: [coin(7n, "upokt")] };
  await client.send({ signer, messages: [message(MsgSendSchema, payment)] });
  return (await client.query(Bank).balance({ address, denom: "upokt" })).balance?.amount;
}

/** A RelayMiner sends no CORS headers, so the signed bytes go through the page's own server. */
export async function relay(rpc: string, serviceId: string) {
  const relays = createRelayClient({
    client: createClient({ transport: rpc }),
    privateKey: keyOf(`${serviceId}-app`),
    fetch: (url, init) => fetch(`/forward?${new URLSearchParams({ url: `${url}` })}`, init),
  });
  const body = utf8ToBytes('{"jsonrpc":"2.0","id":1,"method":"eth_blockNumber"}');
  const response = await relays.relay({ serviceId, body, headers: [["content-type", "application/json"]] });
  return JSON.parse(new TextDecoder().decode(response.body));
}

export function prove(leaves: string[]) {
  const trie = new SumTrie();
  for (const leaf of leaves.map(utf8ToBytes)) trie.update(leaf, leaf, 5n);
  return { root: toHex(trie.root()), proof: toHex(encodeClosestProof(trie.proveClosest(new Uint8Array(32)))) };
}
