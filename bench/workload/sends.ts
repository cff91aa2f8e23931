import type { Any } from "@bufbuild/protobuf/wkt";
import { coin, pack } from "@satchel-chain/core";
import { MsgSendSchema } from "@satchel-chain/x-bank/types";
import { type Account, makeAccounts, type Seed } from "./accounts.js";
import { blockAt, genesisOf, type Step, type Workload } from "./chain.js";

const SENDERS = 2000;
const BLOCKS = 4;

export const send = (from: Account, toAddress: string | undefined): Any =>
  pack(MsgSendSchema, { fromAddress: from.address, toAddress, amount: [coin(1000n, "upokt")] });

/** Each of 2,000 accounts pays another in each of four blocks, and then in four more that CheckTx does not see. */
export function sendsWorkload(seed: Seed): Workload {
  const accounts = makeAccounts(seed, SENDERS);
  const genesis = genesisOf(accounts);

  function* steps(): Generator<Step> {
    yield blockAt(seed, genesis, 1, { label: "setup" });
    for (let height = 2; height < 2 + 2 * BLOCKS; height++) {
      const txs = accounts.map((from) => {
        const toAddress = accounts[seed.below(SENDERS, `recipient ${height} ${from.number}`)]?.address;
        return from.sign(send(from, toAddress));
      });
      const isUnseen = height >= 2 + BLOCKS;
      yield {
        ...blockAt(seed, genesis, height, { label: isUnseen ? "sends without CheckTx" : "sends", txs }),
        isUnseen,
      };
    }
  }
  return { genesis, steps: steps() };
}
