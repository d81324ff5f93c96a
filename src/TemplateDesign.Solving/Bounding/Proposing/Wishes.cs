using TemplateDesign.Solving.Bounding.Confirming;

namespace TemplateDesign.Solving.Bounding.Proposing;

/// <summary>How the pieces in one range, or on one template, disagree about its run.</summary>
/// <param name="Mean">The run that they want on average.</param>
/// <param name="Cut">A run that parts them.</param>
/// <param name="Value">Roughly what making them agree would add to the bound.</param>
internal readonly record struct Discord(double Mean, long Cut, double Value);

/// <summary>The runs that a proposal's pieces want. Where they disagree, the bound has something to gain.</summary>
internal sealed class Wishes
{
    // Where only templates count: what a run that is twice as long is worth, in templates.
    private const double TemplatesPerRun = 5;

    // How far from the middle of two sides a cut may go to meet a need, as a share of the distance between them.
    private const double FurthestNeed = 0.6;

    // Longest first.
    private readonly List<Wish> wishes = [];
    private readonly Measure measure;
    private readonly Ruler ruler;

    public Wishes(Proposal proposal)
    {
        (measure, ruler) = (proposal.Subject.Measure, proposal.Ruler);
        var slots = new double[ruler.Marks.Length];
        for (int i = 0; i < proposal.Covers.Length; i++)
        {
            foreach (var cover in proposal.Covers[i])
            {
                foreach (var piece in cover.Share > 0 ? cover.Pieces : [])
                {
                    long over = piece.Items - proposal.Subject.Kinds[i].Least;
                    var range = ruler.RangeOf(piece)!.Value;
                    bool isNeed = over >= 0 && over < piece.Slots;
                    wishes.Add(new((double)piece.Items / piece.Slots, piece.Slots * cover.Share, range, isNeed));
                    slots[range.Low] += piece.Slots * cover.Share;
                }
            }
        }

        // A range's pieces share its templates by their slots.
        wishes = wishes.ConvertAll(wish => wish with { Share = wish.Share / slots[wish.Range.Low] * TemplatesIn(wish.Range) });
        foreach (var range in ruler.Ranges.Where(range => slots[range.Low] == 0))
        {
            wishes.Add(new(ruler.Marks[range.Low], TemplatesIn(range), range, IsNeed: false));
        }

        wishes.RemoveAll(wish => !(wish.Share > 0));
        wishes.Sort((a, b) => (b.Run, b.Share).CompareTo((a.Run, a.Share)));
        Templates = wishes.Sum(wish => wish.Share);

        double TemplatesIn(RunRange range) =>
            proposal.TemplatesAt(range.Low) + (range.High > range.Low ? proposal.TemplatesAt(range.High) : 0);
    }

    /// <summary>How many templates the proposal has.</summary>
    public double Templates { get; }

    /// <summary>For each range that its cut would part, the greatest first.</summary>
    public List<Discord> ByRange() =>
    [
        .. wishes.GroupBy(wish => wish.Range)
            .Select(range => (range.Key, Discord: DiscordOf([.. range])))
            .Where(range => range.Discord.Cut > ruler.Marks[range.Key.Low] && range.Discord.Cut <= ruler.Marks[range.Key.High])
            .Select(range => range.Discord)
            .OrderByDescending(discord => discord.Value),
    ];

    /// <summary>Deals the wishes to the templates, longest first, for as many templates as they fill.</summary>
    public List<Discord> ByTemplate()
    {
        List<Discord> discords = [];
        List<Wish> own = [];
        double left = 0;
        int next = 0;
        foreach (var tier in ruler.Tiers)
        {
            for (int j = 0; j < tier.Templates && HasMore(); j++)
            {
                own.Clear();
                for (double room = 1; room > 0 && HasMore();)
                {
                    left = left > 0 ? left : wishes[next++].Share;
                    var (wish, taken) = (wishes[next - 1], Math.Min(room, left));
                    own.Add(wish with { Run = Math.Clamp(wish.Run, tier.Shortest, tier.Longest), Share = taken });
                    (room, left) = (room - taken, left - taken);
                }

                discords.Add(DiscordOf(own));
            }
        }

        return discords;

        bool HasMore() => left > 0 || next < wishes.Count;
    }

    /// <summary>
    /// Where to part wishes that are sorted longest first. A cut at a run that a variation needs denies it on one side, and
    /// wastes nothing on the other.
    /// </summary>
    private static double CutOf(List<Wish> own, double mean)
    {
        int count = own.FindLastIndex(wish => wish.Run >= mean) + 1;
        if (count == 0 || count == own.Count)
        {
            return mean;
        }

        var (longer, shorter) = (own[..count], own[count..]);
        if (longer[^1].IsNeed && longer.Sum(wish => wish.Share) > shorter.Sum(wish => wish.Share))
        {
            return longer[^1].Run;
        }

        // The mean lies beside the greater side, so a cut there would move that side only a little, split after split.
        double top = Mean(longer), bottom = Mean(shorter), middle = (top + bottom) / 2;
        var needs = own.FindAll(wish => wish.IsNeed && wish.Run > bottom + 1 && Appeal(wish) > 0);
        return needs.Count > 0 ? needs.MaxBy(Appeal).Run : middle;

        double Appeal(Wish need) => need.Share * (FurthestNeed - (Math.Abs(need.Run - middle) / (top - bottom)));
    }

    private static double Mean(List<Wish> own) => own.Sum(wish => wish.Run * wish.Share) / own.Sum(wish => wish.Share);

    private Discord DiscordOf(List<Wish> own)
    {
        double mean = Mean(own), steps = own.Sum(wish => Math.Abs(wish.Run - mean) * wish.Share);
        double perStep = measure.PerStep > 0 ? measure.PerStep : TemplatesPerRun * measure.PerTemplate / mean;
        return new(mean, (long)Math.Ceiling(CutOf(own, mean)), steps * perStep);
    }

    /// <summary>
    /// The run that a piece wants, and its share of a template. A need is a run that just makes a whole quantity.
    /// </summary>
    private readonly record struct Wish(double Run, double Share, RunRange Range, bool IsNeed);
}
