// Values that several of the Cosmos SDK's files hold.
import { type Coin, type Dec, dec, parseCoin, parseCoins } from "@satchel-chain/core";
import { type Scalar, scalar } from "@satchel-chain/user-files/schema";

function parsed<T>(expected: string, parse: (text: string) => T): Scalar<T> {
  return scalar(expected, (text) => {
    try {
      return parse(text);
    } catch {
      return undefined;
    }
  });
}

export const coin: Scalar<Coin> = parsed("a whole amount such as 1000upokt", parseCoin);
export const coins: Scalar<Coin[]> = parsed("whole amounts such as 1000upokt", parseCoins);
export const decimal: Scalar<Dec> = parsed("a decimal such as 0.1", dec.parse);
export const someText: Scalar<string> = scalar("some text", (text) => text || undefined);
