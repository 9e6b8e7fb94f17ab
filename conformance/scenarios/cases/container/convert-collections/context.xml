<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="n" class="kit.Node" p:label="n"/>
    <bean id="b0" class="kit.Bag" lazy-init="true">
        <property name="numbers"><list><value>1</value><value> 2 </value><value>0x10</value></list></property>
    </bean>
    <bean id="b1" class="kit.Bag" lazy-init="true">
        <property name="numbers"><list><value>1</value><value>x</value></list></property>
    </bean>
    <bean id="b2" class="kit.Bag" lazy-init="true" p:words="a, b,c"/>
    <bean id="b3" class="kit.Bag" lazy-init="true" p:words=""/>
    <bean id="b4" class="kit.Bag" lazy-init="true" p:list="a,b"/>
    <bean id="b5" class="kit.Bag" lazy-init="true" p:set="a,b"/>
    <bean id="b6" class="kit.Bag" lazy-init="true" p:array="a,b"/>
    <bean id="b7" class="kit.Bag" lazy-init="true" p:numbers="7"/>
    <bean id="b8" class="kit.Bag" lazy-init="true" p:list=""/>
    <bean id="b9" class="kit.Bag" lazy-init="true">
        <property name="scores"><map><entry key="a" value="1"/></map></property>
    </bean>
    <bean id="b10" class="kit.Bag" lazy-init="true">
        <property name="scores"><props><prop key="a">2</prop></props></property>
    </bean>
    <bean id="b11" class="kit.Bag" lazy-init="true">
        <property name="scores"><map><entry key="a" value="x"/></map></property>
    </bean>
    <bean id="b12" class="kit.Bag" lazy-init="true">
        <property name="props"><value>a=1
    b=2</value></property>
    </bean>
    <bean id="b13" class="kit.Bag" lazy-init="true">
        <property name="props"><map><entry key="a" value="1"/></map></property>
    </bean>
    <bean id="b14" class="kit.Bag" lazy-init="true" p:map="x"/>
    <bean id="b15" class="kit.Bag" lazy-init="true">
        <property name="map"><list><value>a</value></list></property>
    </bean>
    <bean id="b16" class="kit.Bag" lazy-init="true">
        <property name="list"><map><entry key="a" value="1"/></map></property>
    </bean>
    <bean id="b17" class="kit.Bag" lazy-init="true" p:list-ref="n"/>
    <bean id="b18" class="kit.Bag" lazy-init="true" p:words-ref="n"/>
    <bean id="b19" class="kit.Bag" lazy-init="true">
        <property name="array"><array><value>a</value><ref bean="n"/><null/></array></property>
    </bean>
    <bean id="b20" class="kit.Bag" lazy-init="true">
        <property name="list"><list value-type="java.lang.Integer"><value>1</value><value>2</value></list></property>
    </bean>
    <bean id="b21" class="kit.Bag" lazy-init="true">
        <property name="map"><map key-type="java.lang.Integer" value-type="java.lang.Boolean"><entry key="1" value="yes"/></map></property>
    </bean>
    <bean id="b22" class="kit.Bag" lazy-init="true">
        <property name="set"><set><value>a</value><value>a</value><null/></set></property>
    </bean>
    <bean id="b23" class="kit.Bag" lazy-init="true">
        <property name="words"><list><value>#{1+1}</value><value>#{true}</value></list></property>
    </bean>
    <bean id="b24" class="kit.Bag" lazy-init="true">
        <property name="numbers"><set><value>1</value><value>1</value></set></property>
    </bean>
    <bean id="b25" class="kit.Bag" lazy-init="true">
        <property name="list"><list/></property><property name="map"><map/></property><property name="props"><props/></property><property name="set"><set/></property>
    </bean>
    <bean id="b26" class="kit.Bag" lazy-init="true">
        <property name="list"><null/></property>
    </bean>

</beans>
