package dev.switchback.examples.queue;

import dev.switchback.check.Memory;
import dev.switchback.check.classes.ClassScenario;
import org.junit.jupiter.api.Test;

class MailboxTest {
    @Test
    void isLinearizableOnTheWayOutAndBack() {
        var mailbox = ClassScenario.of(Mailbox<String>::new).before(box -> box.send("a"));
        mailbox = mailbox.thread().run(box -> box.send("b"));
        mailbox = mailbox.thread().call(Mailbox::receive).call(Mailbox::receive);
        mailbox.after(Mailbox::receive).memory(Memory.TSO).check();
    }
}
