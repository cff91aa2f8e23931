export { gatewayUnbondingEndHeight, isActiveAt as isGatewayActive } from "@satchel-chain/x-shared/rules";
