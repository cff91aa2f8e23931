import { formatTime, fromTimestamp, SECOND, typeUrl, unpack } from "@satchel-chain/core";
import { GenericAuthorizationSchema, type GrantAuthorization } from "@satchel-chain/x-authz/types";
import type { Reader } from "../chain/reader.js";
import type { Remark } from "./findings.js";
import type { Step } from "./replay.js";

const SOON = 24n * 3600n * SECOND;

const endsBefore = ({ expiration }: GrantAuthorization, time: bigint): boolean =>
  expiration !== undefined && fromTimestamp(expiration) < time;

function whoMaySend(grants: readonly GrantAuthorization[], type: string, time: bigint): Remark[] {
  const grantees = grants.filter((grant) => !endsBefore(grant, time)).map(({ grantee }) => grantee);
  return grantees.length > 0
    ? [{ severity: "note", kind: "grantees", message: `${type} may be sent by ${grantees.join(", ")}` }]
    : [{ severity: "warning", kind: "no-grant", message: `nobody has a grant for ${type}, so it takes a proposal` }];
}

function checkGrant(grant: GrantAuthorization | undefined, signer: string, type: string, time: bigint): Remark[] {
  if (!grant) {
    const message = `${signer} has no grant for ${type}: it never had one, or that expired and was removed`;
    return [{ severity: "error", kind: "no-grant", message }];
  }
  const [subject, end] = [`the grant of ${signer} for ${type}`, formatTime(fromTimestamp(grant.expiration))];
  if (endsBefore(grant, time))
    return [{ severity: "error", kind: "grant-expired", message: `${subject} expired at ${end}` }];
  return endsBefore(grant, time + SOON)
    ? [{ severity: "warning", kind: "grant-expiring", message: `${subject} expires at ${end}` }]
    : [];
}

/** Gives the check of whether a message's sender may send it. */
export async function permissions(reader: Reader, signer: string | undefined): Promise<(step: Step) => Remark[]> {
  const { catalog, time } = reader;
  const { account } = catalog.addresses;
  if (signer !== undefined && !account.isValid(signer)) throw new Error(`the signer "${signer}" is not an address`);
  const [grants, disabled] = await Promise.all([reader.grants(), reader.disabledTypes()]);

  return ({ schema, update, sender = signer }) => {
    const type = typeUrl(schema);
    const refused = (message: string): Remark[] => [{ severity: "error", kind: "refused", message }];
    if (disabled.includes(type)) return refused(`the circuit breaker stops ${type}`);
    if (!update || sender === catalog.authority) return [];
    const forType = grants.filter((grant) => unpack(grant.authorization, GenericAuthorizationSchema)?.msg === type);
    if (sender === undefined) return whoMaySend(forType, type, time);
    if (!account.isValid(sender)) return refused(`the grantee "${sender}" is not an address`);
    const address = account.normalize(sender);
    if (signer && account.normalize(signer) !== address)
      return refused(`only its grantee ${address} can sign this file`);
    return checkGrant(
      forType.find(({ grantee }) => grantee === address),
      address,
      type,
      time,
    );
  };
}
