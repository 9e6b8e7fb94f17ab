<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd">

    <bean id="base" class="kit.Bag" abstract="true">
        <property name="list"><list><value>l</value></list></property>
    </bean>
    <bean id="c" parent="base"><property name="list"><set merge="true"><value>s</value></set></property></bean>

</beans>
