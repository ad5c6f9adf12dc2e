package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.Site;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.Position;

/** Says where in the source a step is. */
public interface SiteFinder {
    /** The site of the access before which a thread stands. */
    Site of(GuestThread thread, Access access, Instruction instruction);

    /** The site of a constructor's write to the variable of another site. */
    Site ofInitializer(Position position, Site later, boolean isVolatile);
}
