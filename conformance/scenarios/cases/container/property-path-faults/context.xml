<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xmlns:c="http://www.springframework.org/schema/c"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="n" class="kit.Node" p:label="n"/>
    <bean id="b0" class="kit.Node" lazy-init="true">
        <property name="next.label" value="x"/>
    </bean>
    <bean id="b1" class="kit.Node" lazy-init="true">
        <property name="nope.label" value="x"/>
    </bean>
    <bean id="b2" class="kit.Node" lazy-init="true">
        <property name="next" ref="n"/><property name="next.nope" value="x"/>
    </bean>
    <bean id="b3" class="kit.Node" lazy-init="true">
        <property name="label[0]" value="x"/>
    </bean>
    <bean id="b4" class="kit.Node" lazy-init="true">
        <property name="Label" value="x"/>
    </bean>
    <bean id="b5" class="kit.Bag" lazy-init="true">
        <property name="list"><list><value>a</value></list></property><property name="list[3]" value="x"/>
    </bean>
    <bean id="b6" class="kit.Bag" lazy-init="true">
        <property name="list"><list><value>a</value></list></property><property name="list[1]" value="x"/>
    </bean>
    <bean id="b7" class="kit.Bag" lazy-init="true">
        <property name="list[0]" value="x"/>
    </bean>
    <bean id="b8" class="kit.Bag" lazy-init="true">
        <property name="map"><map/></property><property name="map[a.b]" value="x"/><property name="map['q']" value="y"/>
    </bean>
    <bean id="b9" class="kit.Bag" lazy-init="true">
        <property name="set"><set><value>a</value></set></property><property name="set[0]" value="x"/>
    </bean>
    <bean id="b10" class="kit.Bag" lazy-init="true">
        <property name="list"><list><ref bean="n"/></list></property><property name="list[0].payload" value="x"/>
    </bean>
    <bean id="b11" class="kit.Bag" lazy-init="true">
        <property name="words"><list><value>a</value></list></property><property name="words[0]" value="z"/>
    </bean>
    <bean id="b12" class="kit.Bag" lazy-init="true">
        <property name="map"><map/></property><property name="map[k].label" value="x"/>
    </bean>
    <bean id="b13" class="kit.Tracked" lazy-init="true" c:_0="t" p:failOn="setDep" p:dep="1" p:extra="2"/>
    <bean id="b14" class="kit.Tracked" lazy-init="true" c:_0="u" p:nope="1" p:extra="2"/>

</beans>
