export {
  type ParamKind,
  type RpcLimits,
  type RpcMethod,
  type RpcOptions,
  type RpcServer,
  rpcMethod,
  serveRpc,
} from "./rpc/index.js";
