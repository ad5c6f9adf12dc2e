package dev.switchback.check;

import java.util.List;
import java.util.Optional;

/**
 * What a scenario's operations cost.
 *
 * @param solo each operation when one process runs its script alone
 * @param worstCase each operation's exact maximum over all schedules; empty unless the search ran and the scenario holds
 * @param result the search, or empty if only solo counts were asked for
 * @param soloRegisters the shared registers touched alone
 * @param registers the shared registers touched on any schedule; the solo figure if there is no worst case
 * @param soloPrimitive the strongest instruction used alone
 * @param primitive the strongest used on any schedule; the solo one if there is no worst case
 * @param fences for each source line that ran a full fence, the mutation that takes the fence away
 */
public record CostReport(
        List<OperationCost> solo,
        List<OperationCost> worstCase,
        Optional<Result> result,
        int soloRegisters,
        int registers,
        Primitive soloPrimitive,
        Primitive primitive,
        List<Mutation> fences) {}
