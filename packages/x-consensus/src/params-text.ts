import type { ConsensusParams } from "@satchel-chain/core/types/tendermint.types";

type Fields = Readonly<Record<string, bigint | number | undefined>>;

const numbers = (fields: Fields): string =>
  Object.entries(fields)
    .map(([name, value]) => (value ? `${name}:${value} ` : ""))
    .join("");
const nested = (name: string, ...parts: string[]): string => `${name}:<${parts.join("")}> `;

/** Protobuf's compact text form, in which the SDK's event shows parameters that have passed their checks. */
export function paramsText({ block, evidence, validator, version, abci }: ConsensusParams): string {
  const age = evidence?.maxAgeDuration;
  return [
    nested("block", numbers({ max_bytes: block?.maxBytes, max_gas: block?.maxGas })),
    nested(
      "evidence",
      numbers({ max_age_num_blocks: evidence?.maxAgeNumBlocks }),
      nested("max_age_duration", numbers({ seconds: age?.seconds, nanos: age?.nanos })),
      numbers({ max_bytes: evidence?.maxBytes }),
    ),
    nested("validator", validator?.pubKeyTypes.map((type) => `pub_key_types:"${type}" `).join("") ?? ""),
    nested("version", numbers({ app: version?.app })),
    abci ? nested("abci", numbers({ vote_extensions_enable_height: abci.voteExtensionsEnableHeight })) : "",
  ].join("");
}
