package dev.switchback.check.front.bytecode.guest;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.management.DynamicMBean;
import javax.management.InstanceAlreadyExistsException;
import javax.management.InstanceNotFoundException;
import javax.management.MBeanRegistration;
import javax.management.MBeanServer;
import javax.management.MXBean;
import javax.management.NotCompliantMBeanException;
import javax.management.ObjectInstance;
import javax.management.ObjectName;
import javax.management.StandardMBean;

/** The platform's server of management beans, as far as registering goes. It does not look into a bean's interface. */
abstract class BeanServer implements MBeanServer {
    private static final Map<ObjectName, Object> BEANS = new ConcurrentHashMap<>();

    @Override
    public ObjectInstance registerMBean(Object bean, ObjectName name)
            throws InstanceAlreadyExistsException, NotCompliantMBeanException {
        if (!(bean instanceof DynamicMBean) && !hasInterface(bean.getClass())) {
            throw new NotCompliantMBeanException(bean.getClass().getName());
        }
        if (bean instanceof MBeanRegistration && !(bean instanceof StandardMBean)) {
            Primitives.refuse("registers a bean that wants to be called back, which the checker does not model");
        }
        if (BEANS.putIfAbsent(own(name), bean) != null) {
            throw new InstanceAlreadyExistsException(name.toString());
        }
        return new ObjectInstance(name, bean.getClass().getName());
    }

    @Override
    public void unregisterMBean(ObjectName name) throws InstanceNotFoundException {
        if (BEANS.remove(own(name)) == null) {
            throw new InstanceNotFoundException(name.toString());
        }
    }

    @Override
    public boolean isRegistered(ObjectName name) {
        return BEANS.containsKey(own(name));
    }

    @Override
    public Object invoke(ObjectName name, String operation, Object[] arguments, String[] signature)
            throws InstanceNotFoundException {
        return use(name);
    }

    @Override
    public Object getAttribute(ObjectName name, String attribute) throws InstanceNotFoundException {
        return use(name);
    }

    private Object use(ObjectName name) throws InstanceNotFoundException {
        if (isRegistered(name)) {
            Primitives.refuse("calls a management bean, which the checker does not model");
        }
        throw new InstanceNotFoundException(name.toString());
    }

    private static boolean hasInterface(Class<?> type) {
        for (Class<?> implemented : type.getInterfaces()) {
            String name = implemented.getName();
            if (name.endsWith("MBean")
                    || name.endsWith("MXBean")
                    || implemented.isAnnotationPresent(MXBean.class)
                    || hasInterface(implemented)) {
                return true;
            }
        }
        return type.getSuperclass() != null && hasInterface(type.getSuperclass());
    }

    /** Libraries ask HotSpot's beans for its flags, and are prepared for a JVM that has none. */
    private static ObjectName own(ObjectName name) {
        if (name.getDomain().equals("com.sun.management")) {
            Primitives.missHotSpotBean();
        }
        for (String domain : List.of("java.", "jdk.", "JMImplementation")) {
            if (name.getDomain().startsWith(domain)) {
                Primitives.refuse("asks for a management bean of the JVM's, which the checker does not have");
            }
        }
        return name;
    }
}
