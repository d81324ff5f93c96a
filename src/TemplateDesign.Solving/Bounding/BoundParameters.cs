using TemplateDesign.Solving.Bounding.SafeBound;

namespace TemplateDesign.Solving.Bounding;

/// <summary>The tuning of <see cref="BranchAndPrice"/>. It decides how fast the bound rises, never whether it is true.</summary>
/// <remarks>A node's gap is what its value lacks of the cutoff.</remarks>
internal sealed record BoundParameters
{
    public BoundCaps Caps { get; init; } = new();

    /// <summary>The width of the first ranges, as a share of their run.</summary>
    public double FirstRangeWidth { get; init; } = 0.5;

    /// <summary>The gap counts as at most this share of the value, since no more can be gained at one node.</summary>
    public double WidestGap { get; init; } = 0.05;

    /// <summary>Rounds of column generation in one visit to a node.</summary>
    public int Rounds { get; init; } = 10;

    /// <summary>The same, while the master's objective suggests that the node can be pruned.</summary>
    public int RoundsToPrune { get; init; } = 16;

    /// <summary>The share of the gap that pricing may give up, so as not to search near ties.</summary>
    public double PricingTolerance { get; init; } = 0.008;

    /// <summary>
    /// Column generation has converged once the bound is within this share of the gap of the master's objective.
    /// </summary>
    public double ConvergedGap { get; init; } = 0.5;

    /// <summary>
    /// But not while the master's primal is this share of the gap below the bound, as it is then far from feasible.
    /// </summary>
    public double MostShortfall { get; init; } = 0.2;

    /// <summary>Rounds for which a column may have no weight before it is dropped.</summary>
    public int IdleRounds { get; init; } = 6;

    /// <summary>PDHG iterations in a round. Long rounds let the duals stray where no column is known yet.</summary>
    public int Iterations { get; init; } = 30;

    /// <summary>A small master gets more iterations, until its round takes this much effort.</summary>
    public int RoundEffort { get; init; } = 200_000;

    /// <summary>Where only sheets count: a template's value, as a share of the average run.</summary>
    public double TemplateValue { get; init; } = 0.05;

    /// <summary>How far a slot dual is expected to move, as a share of a template's value. It sets PDHG's step sizes.</summary>
    public double SlotDualScale { get; init; } = 0.18;

    /// <summary>The same for a link dual.</summary>
    public double LinkDualScale { get; init; } = 0.03;

    /// <summary>How far the weight of an unused column is expected to move.</summary>
    public double IdleScale { get; init; } = 0.2;

    /// <summary>The most by which PDHG's primal weight may lengthen or shorten the dual steps.</summary>
    public double MostPrimalWeight { get; init; } = 30;

    /// <summary>A node is refined, not branched on, if the scores of its ranges add up to this share of its gap.</summary>
    public double RefiningScore { get; init; } = 0.7;

    /// <summary>A range is cut if its score, times the number of templates, comes to this share of the gap.</summary>
    public double CuttingScore { get; init; } = 0.25;

    /// <summary>
    /// For those two the gap counts as at least this share of the value: finer ranges cost more than branching.
    /// </summary>
    public double NarrowestGap { get; init; } = 0.005;

    /// <summary>With more templates than this, refining is preferred ever more, as one branching gains ever less.</summary>
    public double FewTemplates { get; init; } = 10;

    /// <summary>Ranges that are cut along with a branching.</summary>
    public int CutsPerBranching { get; init; } = 3;

    /// <summary>How far a branching may move to reach an exact run, as a share of the distance between its two sides.</summary>
    public double FurthestExactRun { get; init; } = 0.6;

    /// <summary>Where only templates count: what a run that is twice as long adds to a score, in templates.</summary>
    public double TemplatesPerRun { get; init; } = 5;

    /// <summary>A node's runs are agreed on if the scores of its templates add up to less than this share of its gap.</summary>
    public double AgreedScore { get; init; } = 2;

    /// <summary>The most effort on annealing from such runs, for each unit of column generation's.</summary>
    public double AnnealingShare { get; init; } = 0.2;

    /// <summary>The exact search's share of the effort is multiplied by this when it finishes a node.</summary>
    public double SearchGrowth { get; init; } = 1.5;

    /// <summary>And by this when it does not.</summary>
    public double SearchDecay { get; init; } = 0.6;

    /// <summary>The least that the share may come to, for each unit of column generation's effort.</summary>
    public double LeastSearchShare { get; init; } = 0.03;

    /// <summary>The most.</summary>
    public double MostSearchShare { get; init; } = 16;

    /// <summary>A smaller share than this is saved up, as a shorter search seldom gets past listing its columns.</summary>
    public double ShortestSearch { get; init; } = 2;
}
