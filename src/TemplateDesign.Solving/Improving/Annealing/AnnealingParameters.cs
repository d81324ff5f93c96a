namespace TemplateDesign.Solving.Improving.Annealing;

/// <summary>The tuning of <see cref="GuidedAnnealing"/>. A length is a multiple of one penalty annealing's effort.</summary>
/// <param name="MostTemplates">The most that it takes on.</param>
/// <param name="MostUnderLimits">The same under upper limits, which ask for every template to be exactly full at once.</param>
/// <param name="MostSlotsPerVariation">With more slots in the plan for each variation, these have columns to spare.</param>
/// <param name="Length">The length of a whole try.</param>
/// <param name="ShortestLength">No try starts with less.</param>
/// <param name="SamplingFirst">The length of the sampling before the first penalty annealing.</param>
/// <param name="SamplingBetween">The same between two.</param>
/// <param name="LastAnnealing">The length kept for the last.</param>
/// <param name="SweepsToPrice">The sweeps in which only prices move, at the start and before each penalty annealing.</param>
/// <param name="FirstTemperature">The sampler's at the start.</param>
/// <param name="LastTemperature">The sampler's at the end.</param>
/// <param name="SteadyTemperature">The sampler's throughout, where any plan will do.</param>
/// <param name="FirstWaste">The overs that make a column e times less likely at first, in the old mean waste.</param>
/// <param name="LastWaste">The same at the end.</param>
/// <param name="AnyWaste">The same in mean runs, where any plan will do.</param>
/// <param name="Slack">The runs start with this times the old waste, as random columns waste more than polished ones.</param>
/// <param name="Margin">The share of the totals that tight limits allow which the sampler keeps clear of, at each end.</param>
/// <param name="AnyMargin">The same where any plan will do.</param>
/// <param name="MostMisses">Runs that leave more variations than this without a column are not worth annealing on.</param>
internal sealed record GuidedParameters(
    int MostTemplates = 128, int MostUnderLimits = 40, long MostSlotsPerVariation = 8,
    double Length = 16, double ShortestLength = 4, double SamplingFirst = 5, double SamplingBetween = 1.5,
    double LastAnnealing = 2, int SweepsToPrice = 4, double FirstTemperature = 2, double LastTemperature = 0.5,
    double SteadyTemperature = 0.85, double FirstWaste = 1.3, double LastWaste = 0.55, double AnyWaste = 0.7, double Slack = 1.3,
    double Margin = 0.2, double AnyMargin = 0.45, double MostMisses = 0.7);

/// <summary>The tuning of <see cref="RunSampler"/> and its <see cref="Marginals"/>. Prices are logarithms of weights.</summary>
/// <param name="Proposals">The other runs that a template tries in its turn.</param>
/// <param name="FarShare">The share of those that make some variation exactly, and are not just nearby.</param>
/// <param name="HighestPrice">The most that a slot costs.</param>
/// <param name="ColdStray">How far the total may stray from its moving average at a temperature of 0, in mean runs.</param>
/// <param name="StrayPerDegree">How much further for each 1 of temperature.</param>
/// <param name="Following">The share of the way to the total that the moving average goes in a sweep.</param>
/// <param name="MissPenalty">What a variation with no column pays at first.</param>
/// <param name="MissRise">What a sweep adds to that, times the chance of the miss.</param>
/// <param name="MissFall">How fast it falls back, relative to the rise.</param>
internal sealed record SamplerParameters(
    int Proposals = 12, double FarShare = 0.1, double HighestPrice = 25,
    double ColdStray = 0.01, double StrayPerDegree = 0.045, double Following = 0.03,
    double MissPenalty = 6, double MissRise = 0.5, double MissFall = 0.02);

/// <summary>The tuning of <see cref="PenaltyAnnealing"/>, its <see cref="Multipliers"/> and its <see cref="SoftPlan"/>.</summary>
/// <param name="SweepsToFill">The first sweeps, in which the quadratic term is left out.</param>
/// <param name="SweepsBeforeShifts">The first sweeps, in which runs and multipliers stay.</param>
/// <param name="SweepsBetweenRepairs">The fewest between two tries at whole runs.</param>
/// <param name="LastTemperature">It cools to this from 1.</param>
/// <param name="FirstRho">The coefficient ρ of the quadratic term at the start.</param>
/// <param name="LastRho">The same at the end.</param>
/// <param name="PriceRate">The step of a slot's price, times ρ, for each slot too many.</param>
/// <param name="ShiftRate">The step by which all prices move together when too much or too little is made in all.</param>
/// <param name="SharingPenalty">For each variation or ink too many at first, times ρ.</param>
/// <param name="SharingGrowth">The factor by which that rises or falls in a sweep.</param>
/// <param name="HighestSharingPenalty">It rises no further.</param>
/// <param name="RangePenalty">What a variation pays at first for being outside its limits by the width of its range.</param>
/// <param name="StepPenalty">It also pays for each step outside, this times the overs of a run that is a step longer.</param>
/// <param name="RangeGrowth">The factor by which those rise in a sweep while it is outside.</param>
/// <param name="RangeEasing">The factor by which they fall while it is inside.</param>
internal sealed record PenaltyParameters(
    int SweepsToFill = 10, int SweepsBeforeShifts = 30, int SweepsBetweenRepairs = 10,
    double LastTemperature = 0.2, double FirstRho = 0.3, double LastRho = 2,
    float PriceRate = 0.03f, float ShiftRate = 0.1f,
    float SharingPenalty = 2, float SharingGrowth = 1.02f, float HighestSharingPenalty = 100,
    float RangePenalty = 10, float StepPenalty = 3, float RangeGrowth = 1.05f, float RangeEasing = 0.998f);
