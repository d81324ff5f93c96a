using TemplateDesign.Solving.Bounding.Master;
using TemplateDesign.Solving.Bounding.SafeBound;

namespace TemplateDesign.Solving.Bounding;

/// <summary>A node of the tree: the plans whose sorted runs keep these bounds. None of them has a lower value.</summary>
internal sealed record Node(RunBounds[] RunBounds, long Value)
{
    /// <summary>The master's solution at this node or its parent; null where that would have taken too much room.</summary>
    public WarmStart? Start { get; init; }

    /// <summary>How often this node has been solved already.</summary>
    public int Visits { get; init; }

    /// <summary>On the first node of a batch: the account that its <see cref="NodeSolver"/> goes on with.</summary>
    public SearchAccount? Account { get; init; }
}

/// <summary>How much effort the nodes' searches for plans get.</summary>
/// <param name="Share">The exact search's for each unit of column generation's. It grows while nodes are finished.</param>
/// <param name="Debt">What the exact search, or with many templates the annealing, has spent beyond its share.</param>
internal sealed record SearchAccount(double Share, double Debt);
