using TemplateDesign.Formats.Sheets;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Reports;

/// <summary>A result beside its order, with one row of it as the plan: what every format is written from.</summary>
internal sealed class Report
{
    private readonly Dictionary<string, DieSheet> sheets = [];

    /// <exception cref="OrderException">The options pick a row that the trade-off does not have.</exception>
    public Report(Order order, SolveResult solved, ReportOptions? options = null)
    {
        (Order, Solved, Options) = (order, solved, options ?? ReportOptions.Default);
        Recommended = (solved.Unbalanced ?? solved.Plan) is { } searched ? RowWith(searched.Templates.Count) : null;
        (Row, Result) = (Recommended, solved);
        if (Options.Templates is { } templates)
        {
            Row = RowWith(templates) ?? throw new OrderException(
                "templates",
                $"The trade-off has no such row. Use one of: {string.Join(", ", solved.Options.Select(row => row.Templates))}.");
            Result = Restated(Row);
        }
    }

    public Order Order { get; }

    public ReportOptions Options { get; }

    /// <summary>The result as the solver gave it.</summary>
    public SolveResult Solved { get; }

    /// <summary>The same, but where a row was picked, with that row's plan, status and bound.</summary>
    public SolveResult Result { get; }

    /// <summary>The trade-off's row that the recommended plan comes from.</summary>
    public TradeOffRow? Recommended { get; }

    /// <summary>The row that is shown as the plan.</summary>
    public TradeOffRow? Row { get; }

    public bool ShowsRecommended => ReferenceEquals(Row, Recommended);

    public bool HasCosts => Order is not { Costs: null, Dies: null };

    public string Title => string.IsNullOrWhiteSpace(Order.Name) ? "Print plan" : Words.Name(Order.Name);

    /// <summary>The variations' names, fit to show.</summary>
    public string[] Names => field ??= [.. Order.Variations.Select(variation => Words.Name(variation.Name))];

    public List<TemplateBatch> Batches => field ??= TemplateBatch.Of(Order, Result.Plan);

    public List<Stock> Stocks => field ??= Stock.Of(Order, Batches);

    /// <summary>Where the plan makes less than is needed overall: the balanced plan, if that comes closer.</summary>
    public Plan? Balanced =>
        Result.Plan is { } plan && plan.Variations.Sum(variation => variation.Made - Need.Of(variation)) < 0
        && Row?.BalancedPlan is { } balanced && balanced.TotalDeviation < plan.TotalDeviation ? balanced : null;

    public DieSheet SheetOf(Template template) => sheets.GetValueOrDefault(template.Die ?? "")
        ?? (sheets[template.Die ?? ""] = new(Order.DieOf(template), Options.Columns));

    private TradeOffRow? RowWith(int templates) => Solved.Options.FirstOrDefault(row => row.Templates == templates);

    /// <summary>A row answers "the fewest sheets with this many templates", so its status is about that question.</summary>
    private SolveResult Restated(TradeOffRow row)
    {
        var balanced = Order.Balance && !Layouts.Same(row.BalancedPlan, row.Plan) ? row.BalancedPlan : null;
        return Solved with
        {
            Status = row.Status,
            Plan = ShowsRecommended ? Solved.Plan : balanced ?? row.Plan,
            Unbalanced = ShowsRecommended ? Solved.Unbalanced : balanced is null ? null : row.Plan,
            LowerBound = row.LowerBound,
            Advice = null,
            CostLowerBound = row.Status == SolveStatus.Infeasible ? null : Solved.CostLowerBound,
            Reason = row.Status switch
            {
                SolveStatus.Infeasible => "No plan with this many templates keeps the order's limits. Pick a row with more.",
                SolveStatus.Unknown => "No plan with this many templates was found. Pick another row.",
                _ => null,
            },
        };
    }
}
