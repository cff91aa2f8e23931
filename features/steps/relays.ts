import { Then, When } from "quickpickle";
import { assert, expect } from "vitest";
import { relaysIn } from "../../tests/localnet/support.js";
import { stage, type World } from "./world.js";

When("{int} relay(s) is/are sent to {string}", async (world: World, count: number, service: string) => {
  world.replies = await Promise.all(Array.from({ length: count }, (_, id) => stage.localnet.relay(service, { id })));
});
When("the session settles", async (world: World) => {
  world.settlement = await stage.localnet.settle();
});

Then("the back end has seen {int} request(s)", (_, count: number) => {
  expect(stage.backend.seen).toHaveLength(count);
});
Then("each reply is the back end's answer to its request", async (world: World) => {
  assert(world.replies);
  const answers = await Promise.all(world.replies.map((reply) => reply.json()));
  expect(answers).toEqual(answers.map((_, id) => ({ path: "/", echo: { id } })));
});
Then("the gateway answers {int}", (world: World, status: number) => {
  expect(world.replies?.map((reply) => reply.status)).toEqual([status]);
});
Then("{int} relay(s) is/are paid for, at {int} upokt in all", (world: World, relays: number, amount: number) => {
  assert(world.settlement);
  const { settled } = world.settlement;
  const burned = settled.reduce((sum, { settledUpokt }) => sum + Number.parseInt(settledUpokt, 10), 0);
  expect([relaysIn({ settled }), burned]).toEqual([relays, amount]);
});
Then("a supplier is slashed {int} upokt", (world: World, amount: number) => {
  expect(world.settlement?.slashed).toMatchObject([{ proofMissingPenalty: `${amount}upokt` }]);
});
Then("no supplier is slashed", (world: World) => {
  expect(world.settlement?.slashed).toEqual([]);
});
