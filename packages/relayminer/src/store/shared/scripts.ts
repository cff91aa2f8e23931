// The keys of one supplier start with `<prefix>:{<supplier>}`.
//
// <prefix>:version   the format's number
// …:lease            hash: the leader and its rank. It expires.
// …:chain            hash: the chain's id, and the greatest height that a leader has seen, with when it did
// …:trees            set of the ids of its trees
// …:<tree>           hash: record, served, mined, repeats, placeholder, closed, seal, progress
// …:<tree>:seen      set of the ids of the relays that were counted
// …:<tree>:held      sorted set of the ids of those being served, each with the time when its place lapses
// …:<tree>:relays    stream of mined relays, each after its flags
// …:<tree>:paths     sorted set of each one's path followed by its id in the stream, which gives the trie's order
//
// A server that is out of memory stops a script only at its first write, and only if that write can add data.
// So the first write of `relays` can, and those of the others cannot: a full server refuses relays, and still settles.
import { FREE_REPEATS, MINED, PLACEHOLDER } from "../relay-store.js";

/** A holder whose node is further behind than this loses its lease to one that is not. */
const MAX_LAG_BLOCKS = 3;
/** For so long a new leader whose node lags cannot lower the height, and reopen sessions. A wrong height then passes. */
const HEIGHT_MEMORY_SECONDS = 600;
const PAGE = { leaves: 500, bytes: 1 << 20 };

/** Admits (a), releases (r) and counts (c) relays of one tree. Gives its totals, and an answer for each step. */
const relays = `
local trees, chain, tree, seen, held, stream, paths = unpack(KEYS)
local treeId, record, budget, lastHeight = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
local isLate = tonumber(redis.call('HGET', chain, 'height') or 0) > lastHeight
local state = redis.call('HMGET', tree, 'record', 'closed', 'served', 'mined', 'repeats')
local served, mined, repeats = tonumber(state[3] or 0), tonumber(state[4] or 0), tonumber(state[5] or 0)
if state[2] or (isLate and not state[1]) then return {served, mined} end
if redis.call('HSETNX', tree, 'record', record) == 1 then redis.call('SADD', trees, treeId) end
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
redis.call('ZREMRANGEBYSCORE', held, '-inf', now)
local places = redis.call('ZCARD', held)

local function admit(id, holdMs)
  if isLate then return 'closed' end
  local isCounted = redis.call('SISMEMBER', seen, id) == 1
  if isCounted or redis.call('ZSCORE', held, id) then
    repeats = repeats + 1
    if repeats > ${FREE_REPEATS} + served then return 'repeated' end
    -- Whoever holds its place may have died, so the first to finish is counted.
    return isCounted and 'repeat' or 'admitted'
  end
  if served + places >= budget then return 'over_budget' end
  places = places + redis.call('ZADD', held, now + holdMs, id)
  return 'admitted'
end

local function count(id, data)
  if served >= budget then return 'over_budget' end
  if redis.call('SADD', seen, id) == 0 then return 'repeat' end
  served = served + 1
  local flags = string.byte(data)
  if bit.band(flags, ${MINED}) ~= 0 then
    mined = mined + 1
    local entry = redis.call('XADD', stream, '*', 'relay', string.sub(data, 1, -33))
    redis.call('ZADD', paths, 0, string.sub(data, -32) .. entry)
    if bit.band(flags, ${PLACEHOLDER}) ~= 0 then redis.call('HSET', tree, 'placeholder', 1) end
  end
  return 'counted'
end

local answers = {0, 0}
for at = 5, #ARGV, 2 do
  local step, id, answer = string.sub(ARGV[at], 1, 1), string.sub(ARGV[at], 2), ''
  if step == 'a' then answer = admit(id, tonumber(ARGV[at + 1])) else
    places = places - redis.call('ZREM', held, id)
    if step == 'c' then answer = count(id, ARGV[at + 1]) end
  end
  answers[#answers + 1] = answer
end
redis.call('HSET', tree, 'served', served, 'mined', mined, 'repeats', repeats)
answers[1], answers[2] = served, mined
return answers`;

/** Takes or renews the lease, or without a height gives it up. Gives "leads", "follows", or the store's other chain. */
const lead = `
local lease, chain = unpack(KEYS)
local me, leaseMs, height, chainId = ARGV[1], ARGV[2], tonumber(ARGV[3]), ARGV[4]
local holder = redis.call('HMGET', lease, 'holder', 'rank')
if not height then
  if holder[1] == me then redis.call('DEL', lease) end
  return {'follows'}
end
local known = redis.call('HMGET', chain, 'id', 'height', 'at')
if known[1] and known[1] ~= chainId then return {'foreign', known[1]} end
-- One that cannot send ranks below any that can and does not lag.
local rank = height - ARGV[5] * ${2 * MAX_LAG_BLOCKS + 1}
if holder[1] and holder[1] ~= me and rank <= holder[2] + ${MAX_LAG_BLOCKS} then return {'follows'} end
redis.call('DEL', lease)
redis.call('HSET', lease, 'holder', me, 'rank', rank)
redis.call('PEXPIRE', lease, leaseMs)
local now = tonumber(redis.call('TIME')[1])
if height >= tonumber(known[2] or 0) or now > (known[3] or 0) + ${HEIGHT_MEMORY_SECONDS} then
  redis.call('HSET', chain, 'id', chainId, 'height', ARGV[3], 'at', now)
end
return {'leads'}`;

/** The leader's writes. The lease is checked in the same step, so one that was frozen and wakes can change nothing. */
const settle = `
local lease, trees, tree, seen, held, stream, paths = unpack(KEYS)
local me, treeId, step, value = unpack(ARGV)
if redis.call('HGET', lease, 'holder') ~= me then return redis.error_reply('FENCED another RelayMiner has the lease') end
if redis.call('EXISTS', tree) == 0 then return redis.error_reply('FENCED the session is not in the store') end
redis.call('UNLINK', seen, held)
redis.call('HSET', tree, 'closed', 1)
if step == 'seal' then redis.call('HSETNX', tree, 'seal', value) end
if step == 'note' then redis.call('HSET', tree, 'progress', value) end
local state = redis.call('HGETALL', tree)
if step == 'delete' then
  redis.call('UNLINK', tree, stream, paths)
  redis.call('SREM', trees, treeId)
end
return state`;

/** The next entries of `paths`, each followed by its relay. */
const leaves = `
local stream, paths = unpack(KEYS)
local page, bytes = {}, 0
for _, member in ipairs(redis.call('ZRANGEBYLEX', paths, ARGV[1], '+', 'LIMIT', 0, ${PAGE.leaves})) do
  local entry = string.sub(member, 33)
  local relay = redis.call('XRANGE', stream, entry, entry)[1][2][2]
  page[#page + 1] = member
  page[#page + 1] = relay
  bytes = bytes + #relay
  if bytes >= ${PAGE.bytes} then break end
end
return page`;

export const SCRIPTS: Readonly<Record<"relays" | "lead" | "settle" | "leaves", string>> = {
  relays,
  lead,
  settle,
  leaves,
};
