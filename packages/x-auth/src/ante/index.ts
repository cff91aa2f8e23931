import type { AnteStep } from "@satchel-chain/core";
import type { AntePorts } from "../ports.js";
import { checkBasics, checkMemo, checkTimeouts, rejectExtensionOptions } from "./checks.js";
import { deductFee } from "./fee.js";
import { chargeForSignatures, chargeForSize } from "./gas.js";
import { limitSignatures, setPublicKeys } from "./keys.js";
import { incrementSequences, verifySignatures } from "./verify.js";

export {
  chargeForSignatures,
  chargeForSize,
  checkBasics,
  checkMemo,
  checkTimeouts,
  deductFee,
  incrementSequences,
  limitSignatures,
  rejectExtensionOptions,
  setPublicKeys,
  verifySignatures,
};

/** The Cosmos SDK's checks, in its order, which decides the code of a transaction that has two faults. */
export function defaultAnteSteps(ports: AntePorts): AnteStep[] {
  return [
    rejectExtensionOptions,
    checkBasics,
    checkTimeouts,
    checkMemo(ports),
    chargeForSize(ports),
    deductFee(ports),
    setPublicKeys(ports),
    limitSignatures(ports),
    chargeForSignatures(ports),
    verifySignatures(ports),
    incrementSequences(ports),
  ];
}
