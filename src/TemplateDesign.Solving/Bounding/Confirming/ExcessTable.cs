using System.Numerics;

namespace TemplateDesign.Solving.Bounding.Confirming;

/// <summary>
/// A table of the least excess with which pieces can make what remains of a quantity, waste included. Quantities are cut
/// into cells, and every doubt goes the cheaper way.
/// </summary>
internal sealed class ExcessTable
{
    public const int MostCells = 512;

    private const long None = long.MaxValue / 4;

    // By cell: one piece of that size; one piece for that rest; any pieces for it. Vectors run over the end.
    private readonly long[] ofSize = new long[2 * MostCells], byOne = new long[MostCells], byAny = new long[2 * MostCells];
    private long least, rate;
    private int shift;

    public long ByOnePiece(long rest) => byOne[rest >> shift];

    public long ByAnyPieces(long rest) => byAny[rest >> shift];

    /// <summary>Fills at most so many cells, and returns the effort that this took.</summary>
    public long Fill(List<Choice> choices, long quantity, long itemRate, int cells)
    {
        (least, rate, shift) = (quantity, itemRate, 0);
        while (least >> shift >= cells)
        {
            shift++;
        }

        int last = (int)(least >> shift);
        long effort = last * last / 6;
        ofSize.AsSpan(0, last + 1 + Vector<long>.Count).Fill(None);
        foreach (var choice in choices)
        {
            for (long from = choice.Fewest; from <= Math.Min(choice.Most, least); from = EndOfCell(from) + 1, effort += 12)
            {
                ref long cell = ref ofSize[from >> shift];
                cell = Math.Min(cell, choice.LeastExcess(from, Math.Min(choice.Most, EndOfCell(from))));
            }
        }

        // A piece from this cell or the next may waste nothing. Each further cell is wasted whole.
        long further = None;
        for (int cell = last; cell >= 0; cell--)
        {
            byAny[cell] = byOne[cell] = Math.Min(ofSize[cell], further);
            further = Math.Min(ofSize[cell], further + (rate << shift));
        }

        // A piece in cell a, and a rest in cell b, add up to cell a + b or the next.
        for (int cell = 0; cell <= last; cell++)
        {
            long before = cell > 0 ? byAny[cell - 1] : None;
            byAny[cell] = Math.Min(byAny[cell], ofSize[0] + before);
            var rest = new Vector<long>(Math.Min(byAny[cell], before));
            for (int size = 1; cell + size <= last; size += Vector<long>.Count)
            {
                Vector.Min(new(byAny, cell + size), rest + new Vector<long>(ofSize, size)).CopyTo(byAny, cell + size);
            }
        }

        return effort;
    }

    /// <summary>The least excess of a cover that has this choice and others.</summary>
    public long With(Choice choice)
    {
        long lowest = None, most = Math.Min(choice.Most, least - 1);
        for (long from = choice.Fewest; from <= most; from = EndOfCell(from) + 1)
        {
            long to = Math.Min(most, EndOfCell(from));
            long others = Math.Min(ByAnyPieces(least - from), ByAnyPieces(least - to));
            lowest = Math.Min(lowest, choice.LeastExcess(from, to) + others);
        }

        return lowest;
    }

    private long EndOfCell(long items) => items | ((1L << shift) - 1);
}
