// The recovery tests spend minutes waiting for a dead host's leases, so one more collection runs than there are cores in CI.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]
