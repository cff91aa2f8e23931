export { eventsOf, failureOf, type TestAccount, testAccount } from "./helpers.js";
export { type BlockChange, type Delivered, type TestChain, type TestChainOptions, testChain } from "./test-chain.js";
export { type TestModule, type TestModuleOptions, testModule } from "./test-module.js";
