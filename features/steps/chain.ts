import { message } from "@satchel-chain/client";
import { MsgUpdateParamSchema } from "@satchel-chain/x-session/types";
import { Given, Then, When } from "quickpickle";
import { expect } from "vitest";
import { addressOf, send, stage, type World } from "./world.js";

When("the next session starts", () => stage.localnet.dev("mine", { to: "session" }));
Given("the network loses every {word}", (_, type: string) => stage.localnet.dev("drop", { type }));

When("the authority sets {word} of {word} to {word}", (_, name: string, module: string, value: string) =>
  stage.localnet.dev("set_params", { module, changes: { [name]: value } }),
);
When("{string} tries to set the suppliers of a session to {int}", (world: World, name: string, seats: number) => {
  const asType = { case: "asUint64", value: BigInt(seats) } as const;
  const change = { authority: addressOf(name), name: "num_suppliers_per_session", asType };
  return send(world, name, message(MsgUpdateParamSchema, change));
});

Then("the transaction is refused with {string}", (world: World, words: string) => {
  expect(world.refusal?.message).toContain(words);
});
