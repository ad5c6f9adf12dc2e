package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.memory.Detail;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.Site;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Accesses;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.Position;
import dev.switchback.check.front.bytecode.vm.WriteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out what a model with stale reads has to know about a step. */
final class StepDetails {
    private final SiteFinder sites;
    private final Accesses accesses;
    private final Symbols symbols;

    /** For each published object, all that were published with it. */
    private final Map<HeapObject, List<HeapObject>> together = new HashMap<>();

    StepDetails(SiteFinder sites, Accesses accesses, Symbols symbols) {
        this.sites = sites;
        this.accesses = accesses;
        this.symbols = symbols;
    }

    /** The {@linkplain WriteOrder#group groups} of an object's writes that a race can miss. */
    private static IntStream groups(HeapObject object) {
        return IntStream.range(0, GuestClass.HEADER + object.length())
                .filter(object::mayLookBlank)
                .map(object.order()::group)
                .distinct();
    }

    Detail of(GuestThread thread, Access access, Instruction instruction) {
        Location location = access.location();
        if (instruction.kind() == Instruction.Kind.NONE || access.kind() == Access.Kind.HEAVY_FENCE) {
            return Detail.NONE;
        }
        if (location != null && (location.isClock() || location.slot() == HeapObject.MONITOR)) {
            return new Detail(location.isClock() ? Detail.Role.CLOCK : Detail.Role.MONITOR, null, null, List.of());
        }
        Site site = sites.of(thread, access, instruction);
        List<Detail.Publication> publishes = new ArrayList<>();
        for (HeapObject object : thread.publishing()) {
            together.put(object, thread.publishing());
            groups(object)
                    .forEach(group -> publishes.add(
                            new Detail.Publication(symbols.of(object, group), WriteOrder.isFenced(group))));
        }
        return new Detail(Detail.Role.DATA, site, location == null ? null : initializer(location, site), publishes);
    }

    private Detail.@Nullable Initializer initializer(Location location, Site site) {
        HeapObject holder = location.holder();
        if (!holder.mayLookBlank(location.slot())) {
            return null;
        }
        Position position = accesses.initializer(location);
        GuestField field = location.field();
        List<Integer> releases = new ArrayList<>();
        for (HeapObject other : together.getOrDefault(holder, List.of())) {
            groups(other)
                    .filter(group -> holder.order().releases(location.slot(), group))
                    .forEach(group -> releases.add(symbols.of(other, group)));
        }
        return new Detail.Initializer(
                symbols.of(holder, holder.order().group(location.slot())),
                symbols.of(holder.zero(location.slot())),
                position == null ? null : sites.ofInitializer(position, site, field != null && field.isVolatile()),
                releases);
    }
}
