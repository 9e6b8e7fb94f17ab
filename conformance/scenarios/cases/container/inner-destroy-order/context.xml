<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="a" class="kit.Tracked" c:_0="a" init-method="init" destroy-method="dispose">
        <property name="dep"><bean id="i1" class="kit.Tracked" c:_0="i1" init-method="init" destroy-method="dispose" p:dep-ref="z"/>
    </property><property name="extra"><list><bean id="i2" class="kit.Tracked" c:_0="i2" init-method="init" destroy-method="dispose">
        <property name="dep"><bean id="i3" class="kit.Tracked" c:_0="i3" init-method="init" destroy-method="dispose"/>
    </property>
    </bean>
    <bean id="i4" class="kit.Tracked" c:_0="i4" init-method="init" destroy-method="dispose" scope="prototype"/>
    </list></property>
    </bean>
    <bean id="z" class="kit.Tracked" c:_0="z" init-method="init" destroy-method="dispose"/>
    <bean id="b" class="kit.Tracked" c:_0="b" init-method="init" destroy-method="dispose"/>

</beans>
