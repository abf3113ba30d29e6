export type Settings = Readonly<Record<string, string | number>>;

const LIMITED = ['read', 'result', 'timeout', 'group_by', 'sort', 'distinct', 'set', 'join', 'transfer'];

/** An account's profile can set any of these otherwise. Answers would then change, with no error. */
export const WHOLE_ANSWERS: Settings = {
  // A limit must fail a query, and never cut its answer short.
  ...Object.fromEntries(LIMITED.map((kind) => [`${kind}_overflow_mode`, 'throw'])),
  read_overflow_mode_leaf: 'throw',
  timeout_overflow_mode_leaf: 'throw',
  limit: 0,
  offset: 0,

  // Each shard answers once, from its own tables, and the answers are merged.
  skip_unavailable_shards: 0,
  enable_parallel_replicas: 0,
  prefer_global_in_and_join: 0,
  distributed_group_by_no_merge: 0,

  use_query_cache: 0,
  // In 26.7 a join can leave a false "no rows here" in this cache, for later queries (ClickHouse's pull request 119823).
  use_query_condition_cache: 0,

  // These change what SQL means.
  join_default_strictness: 'ALL',
  transform_null_in: 0,
  enable_positional_arguments: 1,
  aggregate_functions_null_for_empty: 0,
  empty_result_for_aggregation_by_empty_set: 0,
};
