package dev.switchback.check.front.bytecode.story;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.Site;
import dev.switchback.check.front.bytecode.loading.ClassTrait;
import dev.switchback.check.front.bytecode.program.SiteFinder;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.Position;
import dev.switchback.check.front.bytecode.vm.Vm;
import dev.switchback.observe.Access.Mode;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives a step the line at which a story would show it, and a name for its variable that is the same on every schedule. */
public final class AccessSites implements SiteFinder {

    private static final Pattern NUMBERS = Pattern.compile("#\\d+|(?<=\\[)\\d+");

    private final Sites sites;
    private final Wording wording;

    public AccessSites(HeapObject target) {
        sites = new Sites(target.type(), Sites.Folded.JDK);
        wording = new Wording(target, Set.of());
    }

    @Override
    public Site of(GuestThread thread, Access access, Instruction instruction) {
        Sites.Site shown = sites.of(thread);
        Location location = access.location();
        boolean ofTheJvm = location != null
                && (location.slot() == HeapObject.WAITERS
                        || location.holder().payload() instanceof Heap.ThreadNumber
                        || location.holder().type().name().startsWith(Vm.GUEST_PACKAGE + "/Thread"));
        Site.Author author = ofTheJvm
                ? Site.Author.CONCURRENT_LIBRARY
                : shown.inside().isEmpty()
                        ? Site.Author.USER
                        : isConcurrent(sites.innermost(thread), location)
                                ? Site.Author.CONCURRENT_LIBRARY
                                : Site.Author.LIBRARY;
        String variable = location == null
                ? ""
                : NUMBERS.matcher(wording.location(location)).replaceAll("");
        return new Site(shown.source(), variable, instruction.kind(), instruction.mode(), author);
    }

    /** Of java.lang only the caches count, such as a string's hash, and not a StringBuilder or a copy of an array. */
    private static boolean isConcurrent(Position position, @Nullable Location location) {
        String owner = position.method().owner().name();
        return ClassTrait.RACES_ON_PURPOSE.isOf(position.method().owner())
                && !owner.contains("StringBuilder")
                && !(owner.startsWith("java/lang/") && location != null && location.field() == null);
    }

    @Override
    public Site ofInitializer(Position position, Site later, boolean isVolatile) {
        return new Site(
                position.source(),
                later.variable(),
                Instruction.Kind.WRITE,
                isVolatile ? Mode.VOLATILE : Mode.PLAIN,
                later.author() == Site.Author.CONCURRENT_LIBRARY ? later.author() : Site.Author.CONSTRUCTOR);
    }
}
