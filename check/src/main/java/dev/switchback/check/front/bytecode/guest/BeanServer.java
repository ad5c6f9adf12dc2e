package dev.switchback.check.front.bytecode.guest;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.management.InstanceAlreadyExistsException;
import javax.management.InstanceNotFoundException;
import javax.management.MBeanServer;
import javax.management.ObjectInstance;
import javax.management.ObjectName;

/** The platform's server of management beans, as far as registering goes. It takes each bean to be well formed. */
abstract class BeanServer implements MBeanServer {
    private static final Map<ObjectName, Object> BEANS = new ConcurrentHashMap<>();

    @Override
    public ObjectInstance registerMBean(Object bean, ObjectName name) throws InstanceAlreadyExistsException {
        if (BEANS.putIfAbsent(name, bean) != null) {
            throw new InstanceAlreadyExistsException(name.toString());
        }
        return new ObjectInstance(name, bean.getClass().getName());
    }

    @Override
    public void unregisterMBean(ObjectName name) throws InstanceNotFoundException {
        if (BEANS.remove(name) == null) {
            throw new InstanceNotFoundException(name.toString());
        }
    }

    @Override
    public boolean isRegistered(ObjectName name) {
        return BEANS.containsKey(name);
    }
}
