using System.Text.Json.Serialization;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Solving.Driving;

// A driver on many machines passes these around as JSON, and hands each back only to the build that made it.
// So what they wrap may change freely, and be of any size, as long as System.Text.Json reads back what it wrote.

/// <summary>Everything that a <see cref="DrivenPlanner"/> remembers.</summary>
internal sealed record OpaqueState(PlannerState Planner, long Improvements);

/// <summary>A unit of work. Two that give the same JSON, and read the same outputs, are the same unit.</summary>
internal sealed record OpaqueUnit(WorkUnit Unit)
{
    /// <summary>Counts up from 1 as units are sent out.</summary>
    [JsonIgnore]
    public int Id => Unit.Id;

    /// <summary>The units whose outputs it reads.</summary>
    public IEnumerable<int> Sources() => Unit.Sources().Where(id => id != EarlierPlan.Unit);
}

/// <summary>What the planner learns from a unit.</summary>
internal sealed record OpaqueOutcome(UnitOutcome Outcome);

/// <summary>The bulky side of a unit's work, which the driver keeps under the unit's id.</summary>
internal sealed record OpaqueOutput(UnitOutput Output);

/// <summary>The best plans and bounds, from which a result is built.</summary>
internal sealed record OpaqueStanding(Standing Standing)
{
    /// <summary>The units whose outputs hold the plans.</summary>
    public IEnumerable<int> Sources() => Standing.Sources().Where(id => id != EarlierPlan.Unit);
}
