<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="n" class="kit.Node" p:label="n"/>
    <bean id="e" class="kit.Engine" p:label="e"/>
    <bean id="b0" class="kit.Spec" lazy-init="true">
        <constructor-arg value="a"/><constructor-arg value="1"/><constructor-arg value="true"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b1" class="kit.Spec" lazy-init="true">
        <constructor-arg ref="n"/><constructor-arg value="a"/><constructor-arg value="1"/><constructor-arg value="true"/>
    </bean>
    <bean id="b2" class="kit.Spec" lazy-init="true">
        <constructor-arg name="node" ref="n"/><constructor-arg name="active" value="on"/><constructor-arg name="size" value="2"/><constructor-arg name="name" value="x"/>
    </bean>
    <bean id="b3" class="kit.Spec" lazy-init="true">
        <constructor-arg type="int" value="3"/><constructor-arg type="boolean" value="true"/><constructor-arg type="java.lang.String" value="s"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b4" class="kit.Spec" lazy-init="true">
        <constructor-arg type="kit.Node" ref="n"/><constructor-arg value="s"/><constructor-arg value="3"/><constructor-arg value="no"/>
    </bean>
    <bean id="b5" class="kit.Spec" lazy-init="true">
        <constructor-arg index="1" value="3"/><constructor-arg value="s"/><constructor-arg value="no"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b6" class="kit.Spec" lazy-init="true">
        <constructor-arg name="size" value="3"/><constructor-arg value="s"/><constructor-arg value="no"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b7" class="kit.Spec" lazy-init="true">
        <constructor-arg value="1"/><constructor-arg value="a"/><constructor-arg value="true"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b8" class="kit.Spec" lazy-init="true">
        <constructor-arg name="nope" value="3"/><constructor-arg value="s"/><constructor-arg value="no"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b9" class="kit.Spec" lazy-init="true">
        <constructor-arg index="4" value="3"/><constructor-arg value="s"/><constructor-arg value="no"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b10" class="kit.Spec" lazy-init="true">
        <constructor-arg value="a"/><constructor-arg value="1"/><constructor-arg value="true"/><constructor-arg ref="e"/>
    </bean>
    <bean id="b11" class="kit.Spec" lazy-init="true">
        <constructor-arg value="a"/><constructor-arg value="1"/><constructor-arg value="true"/>
    </bean>
    <bean id="b12" class="kit.Spec" lazy-init="true">
        <constructor-arg index="0" type="int" value="1"/><constructor-arg value="1"/><constructor-arg value="true"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b13" class="kit.Spec" lazy-init="true">
        <constructor-arg index="0" name="size" value="1"/><constructor-arg value="1"/><constructor-arg value="true"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b14" class="kit.Spec" lazy-init="true">
        <constructor-arg type="boolean" value="true"/><constructor-arg value="s"/><constructor-arg value="4"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b15" class="kit.Spec" lazy-init="true">
        <constructor-arg type="Node" ref="n"/><constructor-arg type="String" value="s"/><constructor-arg value="3"/><constructor-arg value="no"/>
    </bean>
    <bean id="b16" class="kit.Spec" lazy-init="true">
        <constructor-arg value="a"/><constructor-arg value="1"/><constructor-arg value="true"/><constructor-arg ref="nope"/>
    </bean>
    <bean id="b17" class="kit.Spec" lazy-init="true">
        <constructor-arg value="#{5}"/><constructor-arg value="s"/><constructor-arg value="true"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b18" class="kit.Spec" lazy-init="true">
        <constructor-arg value="#{true}"/><constructor-arg value="s"/><constructor-arg value="4"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b19" class="kit.Spec" lazy-init="true">
        <constructor-arg value="a"/><constructor-arg value="1"/><constructor-arg value="true"/><constructor-arg ref="n"/><constructor-arg value="x"/>
    </bean>
    <bean id="b20" class="kit.Spec" lazy-init="true">
        <constructor-arg value="a"/><constructor-arg value="1"/><constructor-arg value="true"/><constructor-arg><null/></constructor-arg>
    </bean>
    <bean id="b21" class="kit.Pair" lazy-init="true">
        <constructor-arg index="1" value="b"/><constructor-arg value="a"/>
    </bean>
    <bean id="b22" class="kit.Pair" lazy-init="true">
        <constructor-arg value="a"/><constructor-arg ref="n"/>
    </bean>
    <bean id="b23" class="kit.Pair" lazy-init="true">
        <constructor-arg ref="n"/><constructor-arg value="a"/>
    </bean>
    <bean id="b24" class="kit.Pair" lazy-init="true">
        <constructor-arg name="second" value="b"/><constructor-arg value="a"/>
    </bean>
    <bean id="b25" class="kit.Pair" lazy-init="true">
        <constructor-arg type="java.lang.Object" value="1"/><constructor-arg value="a"/>
    </bean>
    <bean id="b26" class="kit.Pair" lazy-init="true">
        <constructor-arg value="a"/>
    </bean>
    <bean id="b27" class="kit.Pair" lazy-init="true" />
    <bean id="b28" class="kit.Pair" lazy-init="true">
        <constructor-arg value="a"/><constructor-arg value="a"/>
    </bean>
    <bean id="b29" class="kit.Pair" lazy-init="true">
        <constructor-arg><null/></constructor-arg><constructor-arg value="a"/>
    </bean>
    <bean id="b30" class="kit.Node" lazy-init="true">
        <constructor-arg value="a"/>
    </bean>
    <bean id="b31" class="kit.Truck" lazy-init="true">
        <constructor-arg ref="n"/><constructor-arg ref="e"/>
    </bean>
    <bean id="b32" class="kit.Truck" lazy-init="true">
        <constructor-arg ref="e"/><constructor-arg ref="e"/>
    </bean>
    <bean id="b33" class="kit.Truck" lazy-init="true" autowire="constructor" c:driver-ref="n"/>
    <bean id="b34" class="kit.Spec" lazy-init="true" autowire="constructor" c:name="a" c:size="1" c:active="true"/>
    <bean id="b35" class="kit.Spec" lazy-init="true" autowire="constructor"/>
    <bean id="b36" class="kit.Tracked" lazy-init="true" />
    <bean id="b37" class="kit.Tracked" lazy-init="true">
        <constructor-arg ref="n"/>
    </bean>
    <bean id="b38" class="kit.Pair" lazy-init="true" c:_1="b" c:first="a"/>

</beans>
