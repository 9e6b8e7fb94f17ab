<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xmlns:aop="http://www.springframework.org/schema/aop"
       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
           http://www.springframework.org/schema/aop https://www.springframework.org/schema/aop/spring-aop.xsd">

    <bean id="g" class="kit.SimpleGreeter">
        <property name="label" value="g"/>
    </bean>
    <bean id="spy" class="kit.Spy">
        <property name="label" value="spy"/>
    </bean>
    <bean id="five" class="kit.TracingInterceptor">
        <property name="label" value="five"/>
        <property name="order" value="5"/>
    </bean>
    <bean id="twenty" class="kit.TracingInterceptor">
        <property name="label" value="twenty"/>
        <property name="order" value="1"/>
    </bean>
    <bean id="last" class="kit.TracingInterceptor">
        <property name="label" value="last"/>
    </bean>
    <aop:config>
        <aop:advisor advice-ref="last" pointcut="execution(* greet(..))"/>
        <aop:advisor advice-ref="twenty" pointcut="execution(* greet(..))" order="20"/>
        <aop:advisor advice-ref="five" pointcut="execution(* greet(..))"/>
        <aop:aspect ref="spy" order="10">
            <aop:around method="around" pointcut="execution(* greet(..))"/>
        </aop:aspect>
        <aop:aspect ref="spy">
            <aop:before method="first" pointcut="execution(* greet(..))"/>
        </aop:aspect>
    </aop:config>

</beans>
