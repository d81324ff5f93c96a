using TemplateDesign.Solving.Exact;
using TemplateDesign.Solving.Improving;
using TemplateDesign.Solving.Methods.Cp;
using TemplateDesign.Solving.Methods.Ilp;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Methods;

/// <summary>
/// All that the planner and its units know of a <see cref="SolveMethod"/>. A method holds no state. Unless it overrides more
/// than <see cref="Improve"/>, one improving unit is its whole solve, and it proves nothing.
/// </summary>
internal abstract class Method
{
    // A neighbourhood search needs time to cool, whatever the driver's slice.
    protected const long LongImprove = 1_000 * Budget.Millisecond;

    private static readonly Method Auto = new AutoMethod(), Cp = new CpMethod();
    private static readonly Method Sequential = new SequentialIlpMethod(), Pool = new PoolIlpMethod();

    /// <summary>Whether it searches bands. One that does not never says "infeasible".</summary>
    public virtual bool Proves => false;

    public static Method Of(SolveMethod method) => method switch
    {
        SolveMethod.Auto => Auto,
        SolveMethod.Cp => Cp,
        SolveMethod.SequentialIlp => Sequential,
        _ => Pool,
    };

    /// <summary>Refuses a rule that it cannot honour. It is given the whole order, with its groups and dies.</summary>
    /// <exception cref="OrderException">The order has such a rule.</exception>
    public virtual void Validate(Order order)
    {
    }

    /// <summary>The most templates of a band that it can search.</summary>
    public virtual int SearchableTemplates(Problem problem) => 0;

    /// <summary>Whether another improving unit is of use, after the first.</summary>
    /// <param name="hasPlan">Whether there is a plan to start from.</param>
    /// <param name="isImproving">Whether such a unit is running.</param>
    /// <param name="isSearchable">Whether the templates expected are within <see cref="SearchableTemplates"/>.</param>
    public virtual bool MayImprove(bool hasPlan, bool isImproving, bool isSearchable) => false;

    /// <summary>How to divide effort, given the templates expected and the effort spent.</summary>
    public virtual Shares SharesFor(long templates, long spent) => new(Improve: 0, Bound: 0);

    /// <summary>The effort for an improving unit, given what those before it spent and the driver's slice.</summary>
    public virtual long ImproveEffort(long spent, long slice) => Limits.Seconds * 1_000 * Budget.Millisecond;

    /// <summary>The effort for the first search of a band.</summary>
    public virtual long FirstSearchEffort(long slice) => slice / 32;

    /// <summary>Whether a band of up to so many steps, left unfinished with no boxes, is to be halved.</summary>
    public virtual bool HalvesBand(long mostSteps) => true;

    /// <summary>Builds a plan, or improves the one given. It may have too many templates; null proves nothing.</summary>
    public abstract Draft? Improve(UnitContext work, Goal goal, Draft? from);

    /// <summary>Searches a band, or only the boxes of it that an earlier search left.</summary>
    public virtual SearchResult Search(UnitContext work, Band band, Box[]? boxes) => new(null, band.Min);

    /// <summary>For one row of the trade-off: a quick plan, and then a search below it where that could get anywhere.</summary>
    public SearchResult Survey(UnitContext work, Band band, Draft? from)
    {
        bool searches = SurveySearches(work.Problem, band.Templates);
        var goal = new Goal(0, band.Templates);
        var plan = work.Budget.WithShare(searches ? work.Budget.Left / 8 : work.Budget.Left, share => Improve(
            work with { Budget = share }, goal, searches ? goal.Better(from, FirstPlan.Build(work.Problem, goal, share)) : from));
        plan = plan?.Templates.Length <= band.Templates ? plan : null;
        band = band with { Max = Math.Min(band.Max, plan?.Total() - 1 ?? band.Max) };
        var searched = searches && band.Max >= band.Min ? Search(work, band, null) : new(null, band.Min);
        return new(searched.Best ?? plan, searched.Bound);
    }

    /// <summary>Whether a survey's small effort is worth spending on a search.</summary>
    protected virtual bool SurveySearches(Problem problem, int templates) => true;
}

/// <summary>The effort to spend on improving and on bounding, for each that is spent on searching.</summary>
internal sealed record Shares(double Improve, double Bound);

/// <summary>What one unit of work is done on, and with.</summary>
/// <param name="Order">An order without groups or dies.</param>
/// <param name="Problem">That order, perhaps without its upper limits.</param>
/// <param name="Buffers">Those of the thread that does the unit.</param>
/// <param name="Seed">The unit's own.</param>
/// <param name="Budget">Charged with the work.</param>
internal sealed record UnitContext(Order Order, Problem Problem, ThreadBuffers Buffers, long Seed, Budget Budget);

/// <summary>The buffers that one thread keeps from unit to unit.</summary>
internal sealed class ThreadBuffers
{
    public ThreadBuffers() => Improver = new(Exact);

    public ExactSearch Exact { get; } = new();

    public Improver Improver { get; }
}

/// <summary>What a search or a survey established.</summary>
/// <param name="Best">The plan with the fewest steps that it found. That may lie below the band.</param>
/// <param name="Bound">No plan in what it was given has fewer steps.</param>
/// <param name="Left">The boxes that it did not finish, if it can be resumed.</param>
internal sealed record SearchResult(Draft? Best, long Bound, List<Box>? Left = null);
