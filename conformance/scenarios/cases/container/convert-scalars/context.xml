<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:p="http://www.springframework.org/schema/p"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="n" class="kit.Node" p:label="n"/>
    <bean id="b0" class="kit.Values" lazy-init="true">
        <property name="count"><null/></property>
    </bean>
    <bean id="b1" class="kit.Values" lazy-init="true">
        <property name="flag"><null/></property>
    </bean>
    <bean id="b2" class="kit.Values" lazy-init="true" p:flag=""/>
    <bean id="b3" class="kit.Values" lazy-init="true" p:flag=" true "/>
    <bean id="b4" class="kit.Values" lazy-init="true" p:count="+5"/>
    <bean id="b5" class="kit.Values" lazy-init="true" p:count="#1F"/>
    <bean id="b6" class="kit.Values" lazy-init="true" p:ratio="1.5f"/>
    <bean id="b7" class="kit.Values" lazy-init="true" p:ratio="1,5"/>
    <bean id="b8" class="kit.Values" lazy-init="true" p:ratio="-0.25E2"/>
    <bean id="b9" class="kit.Values" lazy-init="true" p:type="kit.Nope"/>
    <bean id="b10" class="kit.Values" lazy-init="true" p:type=""/>
    <bean id="b11" class="kit.Values" lazy-init="true" p:type=" kit.Node "/>
    <bean id="b12" class="kit.Values" lazy-init="true" p:text-ref="n"/>
    <bean id="b13" class="kit.Values" lazy-init="true" p:count-ref="n"/>
    <bean id="b14" class="kit.Values" lazy-init="true">
        <property name="text"><list><value>a</value></list></property>
    </bean>
    <bean id="b15" class="kit.Values" lazy-init="true">
        <property name="text"><list><value>a</value><value>b</value></list></property>
    </bean>
    <bean id="b16" class="kit.Values" lazy-init="true">
        <property name="count"><list><value>4</value></list></property>
    </bean>
    <bean id="b17" class="kit.Values" lazy-init="true">
        <property name="text"><value type="int">5</value></property>
    </bean>
    <bean id="b18" class="kit.Values" lazy-init="true">
        <property name="count"><value type="java.lang.String">5</value></property>
    </bean>
    <bean id="b19" class="kit.Values" lazy-init="true">
        <property name="any"><value type="int">x</value></property>
    </bean>
    <bean id="b20" class="kit.Values" lazy-init="true">
        <property name="any"><value type="java.lang.Class">kit.Node</value></property>
    </bean>
    <bean id="b21" class="kit.Values" lazy-init="true" p:count="#{true}"/>
    <bean id="b22" class="kit.Values" lazy-init="true" p:text="#{1.5}"/>
    <bean id="b23" class="kit.Values" lazy-init="true">
        <property name="any"><value type="double">2</value></property>
    </bean>
    <bean id="b24" class="kit.Values" lazy-init="true">
        <property name="text"><idref bean="nope"/></property>
    </bean>
    <bean id="b25" class="kit.Values" lazy-init="true">
        <property name="text"><value/></property>
    </bean>
    <bean id="b26" class="kit.Node" lazy-init="true" p:next="n"/>
    <bean id="b27" class="kit.Node" lazy-init="true" p:next=""/>
    <bean id="b28" class="kit.Values" lazy-init="true">
        <property name="any"><bean class="java.util.ArrayList"/></property>
    </bean>
    <bean id="b29" class="kit.Values" lazy-init="true">
        <property name="any"><bean class="java.util.HashMap"/></property>
    </bean>
    <bean id="b30" class="kit.Values" lazy-init="true">
        <property name="any"><bean class="java.util.HashSet"><constructor-arg><list><value>a</value><value>b</value></list></constructor-arg></bean></property>
    </bean>

</beans>
