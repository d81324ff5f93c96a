using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

/// <summary>Everything that the planner remembers. It can be stored as JSON.</summary>
internal sealed class PlannerState
{
    public required Setup Setup { get; init; }

    public required PartState[] Parts { get; init; }

    /// <summary>The most effort that a unit gets, unless it cannot be resumed.</summary>
    public required long SliceEffort { get; init; }

    public required long? EffortLimit { get; init; }

    /// <summary>The effort after which an assumed upper limit is dropped, if no plan has been found under it.</summary>
    public required long DropLimitAfter { get; init; }

    /// <summary>Once the plan is proved: its templates, and the effort up to which an equal one with fewer is sought.</summary>
    public TieBreak? TieBreak { get; set; }

    /// <summary>The last of the units that ask for the groups' first plans; null until those have started.</summary>
    public int? LastOpeningId { get; set; }

    /// <summary>Whether an assumed upper limit has been given up.</summary>
    public bool LimitDropped { get; set; }

    public List<WorkUnit> Running { get; init; } = [];

    public int LastId { get; set; }

    public Efforts Effort { get; init; } = new();

    public Headline? Headline { get; set; }

    /// <summary>How often the headline has changed.</summary>
    public int Gains { get; set; }

    /// <exception cref="OrderException">The order is not valid, or its plan could not be written out.</exception>
    public static PlannerState For(SplitOrder split, long sliceEffort)
    {
        var (setup, order) = (Setup.For(split), split.Order);
        long? effortLimit = order.EffortLimit * Budget.Millisecond;
        long inTime = Math.Min((long)(order.TimeLimitSeconds * 1000 * Budget.Millisecond), PlannerTuning.Default.UsualEffort);
        return new()
        {
            Setup = setup,
            Parts = Array.ConvertAll(setup.Parts, _ => new PartState()),
            SliceEffort = sliceEffort,
            EffortLimit = effortLimit,
            DropLimitAfter = (effortLimit ?? inTime) / PlannerTuning.Default.AssumedLimitShare,
        };
    }

    /// <summary>The units whose outputs may still be asked for. A driver may forget the rest.</summary>
    public HashSet<int> Sources()
    {
        HashSet<int> sources = [.. Running.ConvertAll(unit => unit.Source())];
        Array.ForEach(Parts, part => part.Strict.AddSources(sources));
        Array.ForEach(Parts, part => part.Relaxed.AddSources(sources));
        return sources;
    }
}

internal sealed record TieBreak(long Templates, long Until);

/// <summary>What the planner remembers of one part. There may be very many, so what most never need is made late.</summary>
internal sealed class PartState
{
    public Findings Strict { get; init; } = new();

    /// <summary>What is known without the upper limits. It never prunes the search under them.</summary>
    public Findings Relaxed { get => field ??= new(); init; }

    public Efforts Effort { get; init; } = new();

    /// <summary>All of that, as it stood when an improving unit last found a plan.</summary>
    public long EffortAtLastPlan { get; set; }

    /// <summary>Whether a first plan without the upper limits has been asked for.</summary>
    public bool RelaxedStarted { get; set; }

    public List<RowHistory> Rows { get => field ??= []; init; }

    /// <summary>How much more the bound on the count of templates has been granted than its share.</summary>
    public long CountBoundLead { get; set; }

    /// <summary>How many units it has been given.</summary>
    public int Units { get; set; }

    /// <summary>The effort last given to finding its cost on a die that is not chosen.</summary>
    public long EstimateEffort { get; set; }
}

/// <summary>What has been tried for one count of templates, with or without the upper limits.</summary>
internal sealed record RowHistory(int Templates, bool Relaxed)
{
    /// <summary>Whether a plan for this very count has been asked for, to share out a cap on templates.</summary>
    public bool Tried { get; set; }

    /// <summary>The unit of the plan that was recommended at its last survey (0 for none); null if it has had none.</summary>
    public int? SurveyedFor { get; set; }

    /// <summary>The effort that that survey was given.</summary>
    public long SurveyEffort { get; set; }
}

/// <summary>Effort spent by units that have ended, and granted to those still running.</summary>
internal sealed class Efforts
{
    public long[] ByKind { get; init; } = new long[(int)UnitKind.Survey + 1];

    public long Of(UnitKind kind) => ByKind[(int)kind];

    public long Total() => Whole.Sum(ByKind);

    public void Add(UnitKind kind, long effort) => ByKind[(int)kind] += effort;
}
