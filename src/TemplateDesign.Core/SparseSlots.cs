using System.Collections;

namespace TemplateDesign;

/// <summary>A variation and how many of a template's slots it has.</summary>
internal readonly record struct Placement(int Variation, int Slots);

/// <summary>A layout that stores only the variations on it: in a large order, nearly every count is 0.</summary>
internal sealed class SparseSlots(int count, Placement[] ascending) : IReadOnlyList<int>
{
    private readonly Placement[] placements = ascending;

    public int Count => count;

    public int this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, count);
            int low = 0, high = placements.Length;
            while (low < high)
            {
                int middle = (low + high) / 2;
                (low, high) = placements[middle].Variation < index ? (middle + 1, high) : (low, middle);
            }

            return low < placements.Length && placements[low].Variation == index ? placements[low].Slots : 0;
        }
    }

    /// <summary>The counts of any layout that are not 0, by ascending variation.</summary>
    public static Placement[] Placements(IReadOnlyList<int> slots)
    {
        if (slots is SparseSlots sparse)
        {
            return sparse.placements;
        }

        List<Placement> found = [];
        for (int i = 0; i < slots.Count; i++)
        {
            if (slots[i] != 0)
            {
                found.Add(new(i, slots[i]));
            }
        }

        return [.. found];
    }

    public IEnumerator<int> GetEnumerator()
    {
        for (int i = 0, next = 0; i < count; i++)
        {
            yield return next < placements.Length && placements[next].Variation == i ? placements[next++].Slots : 0;
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
