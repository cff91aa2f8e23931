import type { AuthorizationKind } from "../authorization.js";
import { type GenericAuthorization, GenericAuthorizationSchema } from "../gen/index.js";

/** Any number of messages of one type. */
export const genericAuthorization: AuthorizationKind<GenericAuthorization> = {
  schema: GenericAuthorizationSchema,
  messageType: ({ msg }) => msg,
  validate({ msg }) {
    if (msg === "") throw new Error("a generic authorization needs a message type");
  },
  accept: () => "unchanged",
};
