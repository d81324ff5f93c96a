using System.Runtime.CompilerServices;

namespace TemplateDesign.Solving.Exact;

/// <summary>
/// The states that an assignment has been in: a depth and what is used. It stops at its first success, so a state seen
/// before is a nogood. A clash overwrites the older state, which costs time but never an answer.
/// </summary>
internal sealed class NogoodCache
{
    private const int FewestBits = 10, MostBits = 21;

    private Entry[] table = new Entry[1 << FewestBits];
    private int bits = FewestBits, stored;
    private long generation;

    public void Clear() => (generation, bits, stored) = (generation + (1 << 16), FewestBits, 0);

    /// <summary>True if the state is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Visit(int depth, ulong used)
    {
        ref var entry = ref table[Place(depth, used)];
        if (entry.Used == used && entry.Stamp == generation + depth)
        {
            return false;
        }

        entry = new(used, generation + depth);
        if (bits < MostBits && ++stored > 1 << (bits - 1))
        {
            Grow();
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place(int depth, ulong used) =>
        unchecked((int)(((used * 0x9E3779B97F4A7C15) + ((ulong)depth * 0xD6E8FEB86659FD93)) >> (64 - bits)));

    // Most assignments are tiny, so each starts on a corner of the table that stays in the cache.
    private void Grow()
    {
        int old = 1 << bits++;
        if (table.Length < 2 * old)
        {
            Array.Resize(ref table, 2 * old);
        }

        for (int k = old - 1; k >= 0; k--)
        {
            if (table[k] is var entry && entry.Stamp >= generation)
            {
                table[Place((int)(entry.Stamp - generation), entry.Used)] = entry;
            }
        }
    }

    private readonly record struct Entry(ulong Used, long Stamp);
}
