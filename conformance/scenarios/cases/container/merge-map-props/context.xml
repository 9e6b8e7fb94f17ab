<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="base" class="kit.Bag" abstract="true">
        <property name="map"><map><entry key="a" value="1"/><entry key="b" value="2"/></map></property><property name="props"><props><prop key="x">1</prop></props></property><property name="list"><list><value>l</value></list></property><property name="array"><array><value>r</value></array></property>
    </bean>
    <bean id="c" parent="base"><property name="map"><map merge="true"><entry key="c" value="3"/><entry key="a" value="9"/></map></property><property name="props"><props merge="true"><prop key="y">2</prop></props></property><property name="array"><array merge="true"><value>s</value></array></property><property name="set"><set merge="true"><value>only</value></set></property></bean>
    <bean id="g" parent="c"><property name="map"><map merge="true"><entry key="d" value="4"/></map></property></bean>

</beans>
