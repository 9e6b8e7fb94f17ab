<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
           http://www.springframework.org/schema/aop https://www.springframework.org/schema/aop/spring-aop.xsd">

    <bean id="g" class="kit.SimpleGreeter">
        <property name="label" value="g"/>
    </bean>
    <bean id="c" class="kit.Counter">
        <property name="label" value="c"/>
    </bean>
    <bean id="spy" class="kit.Spy">
        <property name="label" value="spy"/>
    </bean>
    <aop:config>
        <aop:aspect ref="spy">
            <aop:before method="withName" pointcut="!args(name)"/>
        </aop:aspect>
    </aop:config>

</beans>
