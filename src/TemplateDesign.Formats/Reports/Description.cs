using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Reports;

/// <summary>One row of a result in words, with the figures to quote from. The reports and the page all show this.</summary>
internal sealed class Description(Report report)
{
    private const int MostStocksListed = 8;

    public Report Report => report;

    public Plan? Plan => report.Result.Plan;

    public string Headline => Plan is { } plan ? $"{Summary.Figures(plan)}. {Summary.MadeAgainstOrdered(plan)}"
        : report.Result.Status != SolveStatus.Infeasible ? "No plan was found"
        : report.ShowsRecommended ? "No plan can meet this order"
        : $"No plan with {Words.Count(report.Row!.Templates, "template")} can meet this order";

    public string Proof => Claims.Proof(report);

    /// <summary>Whether this very plan is proved best for the order.</summary>
    public bool Proved => report is { ShowsRecommended: true, Solved: { Status: SolveStatus.Optimal, Unbalanced: null } };

    /// <summary>What must be seen beside the headline.</summary>
    public IReadOnlyList<string> Notices => field ??= Need.Notices(Plan);

    public IEnumerable<string> Warnings => report.Result.Warnings.Select(Words.Printable);

    public long MakeReadySheets => report.Batches.Sum(batch => batch.MakeReadySheets);

    public string PullText => report.Stocks is [var only] ? only.PullText
        : string.Join("; ", report.Stocks.Take(MostStocksListed).Select(stock => $"{stock.Name}: {stock.PullText}"))
            + (report.Stocks.Count > MostStocksListed ? $"; and {Words.Count(report.Stocks.Count - MostStocksListed)} more" : "");

    public CostSplit? Costs => Plan is null || !report.HasCosts ? null : new(
        report.Batches.Sum(batch => batch.Die.Costs!.Template * batch.Runs.Count),
        report.Batches.Sum(batch => batch.Die.Costs!.Sheet * batch.MakeReadySheets),
        report.Batches.Sum(batch => batch.Die.Costs!.Sheet * batch.Sheets));

    public Deviation? LargestOverrun => Plan is { } plan ? Need.LargestOverrun(plan) : null;

    /// <summary>Each run is paid for, as plates wear out. A cutter's marker does not, so the other price is given too.</summary>
    public string? Repeats
    {
        get
        {
            decimal saved = report.Batches.TrueForAll(batch => batch.Runs.Count == 1) ? 0
                : report.Batches.Sum(batch => (batch.Runs.Count - 1) * (batch.Die.Costs?.Template ?? 0));
            return saved == 0 ? null
                : $"{Words.Count(Plan!.Templates.Count, "template")} are paid for, with "
                    + $"{Words.Count(report.Batches.Count, "layout")} among them. "
                    + $"If each layout were paid for once, the cost would be {Words.Money(Costs!.Total - saved)}";
        }
    }

    /// <param name="order">The order.</param>
    /// <param name="result">Its result, or the best so far.</param>
    /// <param name="templates">The row of the trade-off; null for the recommended plan.</param>
    /// <exception cref="OrderException">There is no such row.</exception>
    public static Description Of(Order order, SolveResult result, int? templates = null) =>
        Of(order, result, new ReportOptions { Templates = templates });

    public static Description Of(Order order, SolveResult result, ReportOptions options) =>
        new(new Report(order, result, options));

    /// <summary>For each thousand ordered, as that is what a customer pays for.</summary>
    public static decimal? CostPerThousand(PlannedVariation variation) =>
        variation is { Cost: { } cost, Ordered: > 0 } ? Math.Round(cost / variation.Ordered * 1000, 4) : null;

    /// <summary>The figures that a report lists under the proof.</summary>
    public List<(string Label, string Text)> Facts()
    {
        List<(string, string)> facts = [];
        if (MakeReadySheets > 0)
        {
            facts.Add(("Sheets to pull", PullText));
        }

        if (Costs is { } costs)
        {
            facts.Add(("Cost", costs.Text));
        }

        if (Repeats is { } repeats)
        {
            facts.Add(("Repeated layouts", repeats));
        }

        if (LargestOverrun is { } overrun)
        {
            facts.Add(("Largest overrun", overrun.Text));
        }

        return facts;
    }
}

/// <summary>A plan's cost by what it pays for.</summary>
internal sealed record CostSplit(decimal Templates, decimal MakeReady, decimal Sheets)
{
    public decimal Total => Templates + MakeReady + Sheets;

    public string Text => $"{Words.Money(Templates)} for templates, "
        + (MakeReady > 0 ? $"{Words.Money(MakeReady)} for make-ready, " : "") + $"{Words.Money(Sheets)} for sheets";
}
