using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

/// <summary>The planner's tuning. Every value steers effort, and no claim rests on any. Efforts are in work counted.</summary>
internal sealed record PlannerTuning
{
    public static readonly PlannerTuning Default = new();

    /// <summary>The most effort that a unit gets on threads, unless it cannot be resumed.</summary>
    public long ThreadSlice { get; init; } = 48 * Budget.Millisecond;

    /// <summary>How many units run side by side under an effort limit, whatever the threads.</summary>
    public int RepeatableWidth { get; init; } = 4;

    /// <summary>What a set-up takes beyond this is held back from the time limit, for building the result.</summary>
    public double UsualSetupSeconds { get; init; } = 0.2;

    /// <summary>The most units in one of the service's batches. Each may take a whole slice.</summary>
    public int MostInBatch { get; init; } = 64;

    /// <summary>The ledger is added up once one in so many of the groups could have had an outcome.</summary>
    public int ReviewShare { get; init; } = 8;

    /// <summary>An assumed upper limit is dropped once one in so many of the effort has found no plan under it.</summary>
    public int AssumedLimitShare { get; init; } = 4;

    /// <summary>For that, a time limit counts as at most this much effort.</summary>
    public long UsualEffort { get; init; } = 10_000 * Budget.Millisecond;

    /// <summary>The die with the best plan gets so many times the effort of one that could still beat it.</summary>
    public int ChosenDieWeight { get; init; } = 2;

    /// <summary>For all groups' first plans together, where there are several.</summary>
    public long OpeningEffort { get; init; } = 200 * Budget.Millisecond;

    /// <summary>The least that a unit is cut down to.</summary>
    public long LeastEffort { get; init; } = Budget.Millisecond / 5;

    /// <summary>For all groups together: the first look at a row of the trade-off, or at a die that is not chosen.</summary>
    public long FirstLookEffort { get; init; } = 8 * Budget.Millisecond;

    /// <summary>Surveys get one in so many of the effort, and so does each die that is not chosen.</summary>
    public int SideShare { get; init; } = 50;

    /// <summary>From this count up, a row is seldom proved and needs longer to become a real alternative.</summary>
    public int ManyTemplates { get; init; } = 6;

    /// <summary>Surveys then get one in so many of the effort.</summary>
    public int LongSurveyShare { get; init; } = 14;

    /// <summary>One of them gets one in so many of the effort so far.</summary>
    public int LongSurveyUnit { get; init; } = 80;

    /// <summary>And never more than this.</summary>
    public long LongestSurvey { get; init; } = 1_000 * Budget.Millisecond;

    /// <summary>A row that has no plan of its own is surveyed at once, while surveys have had under one in so many.</summary>
    public int MissingRowShare { get; init; } = 10;

    /// <summary>That survey gets one in so many of a long one's effort.</summary>
    public int MissingRowUnit { get; init; } = 8;

    /// <summary>A row is surveyed again for the same plan once it can be given so many times the effort.</summary>
    public int SurveyGrowth { get; init; } = 4;

    /// <summary>Where only sheets count, the search starts at this many templates, or at the cap if that is lower.</summary>
    public int FewTemplates { get; init; } = 4;

    /// <summary>How many template counts are searched side by side.</summary>
    public int CountsAtOnce { get; init; } = 3;

    /// <summary>A first band is one in so many of the material bound wide.</summary>
    public int FirstBandShare { get; init; } = 50;

    /// <summary>A later band is so many times as wide as all below it, as it repeats much of their work.</summary>
    public int BandGrowth { get; init; } = 3;

    /// <summary>Where the material bound is at most so many steps, the lowest totals each get a unit of their own.</summary>
    public int CoarseSteps { get; init; } = 200;

    /// <summary>How many of them do.</summary>
    public int SingleTotals { get; init; } = 4;

    /// <summary>A search that cannot be resumed may outgrow the slice, up to this.</summary>
    public long LongestSearch { get; init; } = 64_000 * Budget.Millisecond;

    /// <summary>A bounding unit may outgrow the slice up to this. A longer one would work with an old cutoff.</summary>
    public long LongestBound { get; init; } = 400 * Budget.Millisecond;

    /// <summary>A unit that can be resumed gets at least one in so many of its longest, as each has a fixed cost.</summary>
    public int UnitRange { get; init; } = 4;

    /// <summary>Past this width, improving gets a smaller share, and its units and the surveys grow more slowly.</summary>
    public int ImprovingWidth { get; init; } = 4;

    /// <summary>A bounding unit gets one in so many of what the bound has had, or is due.</summary>
    public int BoundUnitShare { get; init; } = 3;

    /// <summary>Even the first must get round every variation, so it gets this much for each.</summary>
    public long BoundPerVariation { get; init; } = Budget.Millisecond / 4;

    /// <summary>But no more than this on that account.</summary>
    public long LongestFirstBound { get; init; } = 250 * Budget.Millisecond;

    /// <summary>Above this gap, or while a plan with fewer templates is still sought, the bound's share is cut.</summary>
    public double WideGap { get; init; } = 0.025;

    /// <summary>It is divided by this.</summary>
    public double BoundDamping { get; init; } = 3;

    /// <summary>Below this gap, the bound's share rises for as long as no better plan is found.</summary>
    public double NarrowGap { get; init; } = 0.01;

    /// <summary>It rises by at most this factor.</summary>
    public double MostBoundBoost { get; init; } = 6;

    /// <summary>The bound on an open count gets so many times the effort of that on sheets, as the count may yet fall.</summary>
    public int CountBoundWeight { get; init; } = 2;

    /// <summary>After a proof where templates are free: for finding an equal plan with a template fewer.</summary>
    public long TieEffort { get; init; } = 250 * Budget.Millisecond;
}
