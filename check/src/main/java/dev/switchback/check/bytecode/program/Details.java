package dev.switchback.check.bytecode.program;

import dev.switchback.check.bytecode.loading.GuestClass;
import dev.switchback.check.bytecode.loading.GuestField;
import dev.switchback.check.bytecode.vm.Access;
import dev.switchback.check.bytecode.vm.Accesses;
import dev.switchback.check.bytecode.vm.GuestThread;
import dev.switchback.check.bytecode.vm.HeapObject;
import dev.switchback.check.bytecode.vm.Location;
import dev.switchback.check.bytecode.vm.Position;
import dev.switchback.check.engine.memory.Detail;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.Site;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out what a model with stale reads has to know about a step. */
record Details(SiteFinder sites, Accesses accesses, Symbols symbols) {
    Detail of(GuestThread thread, Access access, Instruction instruction) {
        Location location = access.location();
        if (instruction.kind() == Instruction.Kind.NONE || access.kind() == Access.Kind.HEAVY_FENCE) {
            return Detail.NONE;
        }
        if (location != null && (location.isClock() || location.slot() == HeapObject.MONITOR)) {
            return new Detail(location.isClock() ? Detail.Role.CLOCK : Detail.Role.MONITOR, null, null, List.of());
        }
        Site site = sites.of(thread, access, instruction);
        List<Detail.Publication> publishes = thread.publishing().stream()
                .filter(object ->
                        IntStream.range(0, GuestClass.HEADER + object.length()).anyMatch(object::mayLookBlank))
                .map(object -> new Detail.Publication(symbols.of(object), object.isFenced()))
                .toList();
        return new Detail(Detail.Role.DATA, site, location == null ? null : initializer(location, site), publishes);
    }

    private Detail.@Nullable Initializer initializer(Location location, Site site) {
        HeapObject holder = location.holder();
        if (!holder.mayLookBlank(location.slot())) {
            return null;
        }
        Position position = accesses.initializer(location);
        GuestField field = location.field();
        return new Detail.Initializer(
                symbols.of(holder),
                symbols.of(holder.zero(location.slot())),
                position == null ? null : sites.ofInitializer(position, site, field != null && field.isVolatile()));
    }
}
