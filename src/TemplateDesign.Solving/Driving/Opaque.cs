using TemplateDesign.Solving.Claims;
using TemplateDesign.Solving.Planning;

namespace TemplateDesign.Solving.Driving;

// A driver on many machines passes these around as JSON, and hands each back only to the build that made it.
// So what they wrap may change freely, and be of any size, as long as System.Text.Json reads back what it wrote.

/// <summary>Everything that a <see cref="DrivenPlanner"/> remembers.</summary>
/// <param name="Planner">The planner's own state.</param>
/// <param name="Batches">For each of the planner's units that still matters, the id that the driver knows it by.</param>
/// <param name="LastBatch">The latest such id.</param>
internal sealed record OpaqueState(PlannerState Planner, Dictionary<int, int> Batches, int LastBatch);

/// <summary>
/// What the driver sees as a unit: a batch of the planner's, mostly of one. Two that give the same JSON, and read the same
/// outputs, are the same.
/// </summary>
/// <param name="Id">Counts up from 1 as units are sent out.</param>
/// <param name="Batch">To be done one after another.</param>
/// <param name="Sources">The ids of the batches whose outputs they read.</param>
internal sealed record OpaqueUnit(int Id, WorkUnit[] Batch, int[] Sources);

/// <summary>What the planner learns from a unit.</summary>
internal sealed record OpaqueOutcome(UnitOutcome[] Outcomes);

/// <summary>The bulky side of a unit's work, which the driver keeps under the unit's id.</summary>
internal sealed record OpaqueOutput(Dictionary<int, UnitOutput> Outputs);

/// <summary>The best plans and bounds, from which a result is built, and the batches whose outputs hold those plans.</summary>
internal sealed record OpaqueSnapshot(SolveSnapshot Snapshot, int[] Sources);
